//! Stored files that every release must go on reading. Add to them; never change one.

mod support;

use support::Folder;

#[test]
fn stored_codewords_decode_to_their_messages() {
    for name in ["grs", "tgrs", "rl", "amd-prime", "amd-binary", "amd-odd"] {
        let file = |ending| {
            std::fs::read_to_string(format!(
                "{}/tests/golden/{name}.{ending}",
                env!("CARGO_MANIFEST_DIR")
            ))
            .unwrap()
        };
        let folder = Folder::with_code(file("toml"));
        assert_eq!(
            folder.run("decode code.toml --radius 0", file("codewords")).success(),
            file("messages"),
            "{name}"
        );
        assert_eq!(
            folder.run("encode code.toml --seed 1", file("messages")).success(),
            file("codewords"),
            "{name}"
        );
    }
}

/// The first outputs of SplitMix64 from state 0 are published, and in degree 1 the first candidate wins.
#[test]
fn the_default_modulus_follows_its_documented_rule() {
    let outputs: [u64; 4] = [
        0xe220_a839_7b1d_cdaf,
        0x6e78_9e6a_a1b9_65f4,
        0x06c4_5d18_8009_454f,
        0xf88b_b8a8_724c_81ec,
    ];
    let wide = outputs.iter().fold(nongrs::BigUint::ZERO, |sum, &output| (sum << 64) + output);
    let bn254 = nongrs::Field::order(&nongrs::Ark::<ark_bn254::Fr>::new());
    for (field, constant) in
        [("1009", (outputs[0] % 1009).to_string()), ("bn254", format!("\"{}\"", wide % bn254))]
    {
        let folder = Folder::with_code(format!(
            "field = \"{field}\"\nfamily = \"grs\"\nlength = 4\nk = 3\namd = {{ block = 1 }}"
        ));
        assert!(
            folder
                .run("info code.toml --json", "")
                .success()
                .contains(&format!("\"amd_modulus\":[{constant},"))
        );
    }
}
