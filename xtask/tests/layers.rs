//! Dependencies point down only, tests included, and the libraries stay lean.

use cargo_metadata::{DependencyKind, MetadataCommand};

const FACADE: [&str; 5] = ["gs-algebra", "gs-core", "codes-tgrs", "codes-rl", "amd-codes"];
const LIBRARY_DEPENDENCIES: [&str; 10] = [
    "ark-ff",
    "ark-poly",
    "itertools",
    "num-bigint",
    "primal-check",
    "rand",
    "rand_chacha",
    "rayon",
    "rustc-hash",
    "thiserror",
];

/// The members that one may use.
fn below(member: &str) -> Vec<&'static str> {
    match member {
        "gs-algebra" => vec![],
        "gs-core" | "amd-codes" => vec!["gs-algebra"],
        "codes-tgrs" | "codes-rl" => vec!["gs-algebra", "gs-core"],
        "nongrs" => FACADE.into(),
        "nongrs-cli" | "nongrs-benches" => [&FACADE[..], &["nongrs"]].concat(),
        "xtask" => [&FACADE[..], &["nongrs", "nongrs-cli", "nongrs-benches"]].concat(),
        _ => panic!("{member} has no place in the layers"),
    }
}

#[test]
fn no_dependency_points_the_wrong_way() {
    let members = MetadataCommand::new().no_deps().exec().unwrap().packages;
    assert_eq!(members.len(), 9);
    for member in &members {
        let (name, is_library) = (
            member.name.as_str(),
            member.name.as_str() == "nongrs" || FACADE.contains(&member.name.as_str()),
        );
        for dependency in &member.dependencies {
            let used = dependency.name.as_str();
            if members.iter().any(|other| other.name.as_str() == used) {
                assert!(below(name).contains(&used), "{name} may not use {used}");
            } else if is_library && dependency.kind != DependencyKind::Development {
                assert!(
                    LIBRARY_DEPENDENCIES.contains(&used),
                    "the library {name} may not use {used}"
                );
            }
        }
    }
}
