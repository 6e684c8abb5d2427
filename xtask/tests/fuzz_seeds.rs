//! The fuzzer's seeds and findings, on a stable compiler.

#[path = "../../fuzz/harness.rs"]
mod harness;

#[test]
fn every_seed_passes() {
    for (target, check) in [
        ("words", harness::words as fn(&[u8])),
        ("code_file", harness::code_file),
        ("construction", harness::construction),
    ] {
        let seeds =
            std::fs::read_dir(format!("{}/../fuzz/seeds/{target}", env!("CARGO_MANIFEST_DIR")))
                .unwrap();
        assert!(seeds.map(|seed| check(&std::fs::read(seed.unwrap().path()).unwrap())).count() > 0);
    }
}
