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
        "nongrs-reports" => vec!["nongrs", "nongrs-formats"],
        "nongrs-cli" | "nongrs-py" => vec!["nongrs", "nongrs-formats", "nongrs-reports"],
        "nongrs-formats" | "nongrs-benches" => [&FACADE[..], &["nongrs"]].concat(),
        "xtask" => [&FACADE[..], &["nongrs", "nongrs-formats", "nongrs-reports", "nongrs-benches"]]
            .concat(),
        _ => panic!("{member} has no place in the layers"),
    }
}

#[test]
fn no_dependency_points_the_wrong_way() {
    let members = MetadataCommand::new().no_deps().exec().unwrap().packages;
    assert_eq!(members.len(), 12);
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

/// `getrandom` 0.2 does not compile for WebAssembly without a system, and rand's default features pull it in.
#[test]
fn the_libraries_need_no_system_on_webassembly() {
    let arguments =
        "tree --offline --package nongrs --edges normal,no-proc-macro --prefix none --target";
    let tree = |target: &str| {
        let output = std::process::Command::new(env!("CARGO"))
            .args(arguments.split(' '))
            .arg(target)
            .output()
            .unwrap();
        assert!(output.status.success(), "{}", String::from_utf8_lossy(&output.stderr));
        String::from_utf8(output.stdout).unwrap()
    };
    assert!(tree("x86_64-unknown-linux-gnu").contains("getrandom v0.2"));
    assert!(!tree("wasm32-unknown-unknown").contains("getrandom v0.2"));
}
