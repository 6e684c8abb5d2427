//! Runs the command in a folder of its own.
#![allow(dead_code)]

use std::io::Write;
use std::path::Path;
use std::process::{Command, Stdio};

pub const BINARY: &str = env!("CARGO_BIN_EXE_nongrs");

pub const GF23: &str =
    "field = 23\nfamily = \"tgrs\"\nlength = 23\nk = 5\ntwists = [{ t = 1, h = 1, eta = 1 }]\n";

#[derive(Debug, PartialEq)]
pub struct Run {
    pub status: i32,
    pub out: String,
    pub err: String,
}

impl Run {
    #[track_caller]
    pub fn success(self) -> String {
        assert_eq!(self.status, 0, "{self:?}");
        self.out
    }

    #[track_caller]
    pub fn assert_refusal(&self, parts: &[&str]) {
        assert!(
            self.status == 2 && parts.iter().all(|part| self.err.contains(part)),
            "wanted {parts:?} in {self:?}"
        );
    }
}

pub struct Folder(tempfile::TempDir);

impl Folder {
    /// A folder with the file `code.toml`.
    pub fn with_code(code: impl AsRef<[u8]>) -> Self {
        let folder = Self(tempfile::tempdir().unwrap());
        folder.write("code.toml", code);
        folder
    }

    pub fn path(&self) -> &Path {
        self.0.path()
    }

    pub fn write(&self, name: &str, content: impl AsRef<[u8]>) {
        std::fs::write(self.path().join(name), content).unwrap();
    }

    pub fn command(&self, arguments: &str) -> Command {
        let mut command = Command::new(BINARY);
        command.current_dir(self.path()).args(shlex::split(arguments).unwrap());
        command
    }

    pub fn run(&self, arguments: &str, input: impl AsRef<[u8]>) -> Run {
        run(&mut self.command(arguments), input.as_ref())
    }

    /// Runs a shell line in which `nongrs` is the binary under test.
    pub fn shell(&self, line: &str) -> Run {
        let folders = [Path::new(BINARY).parent().unwrap().to_owned()]
            .into_iter()
            .chain(std::env::split_paths(&std::env::var_os("PATH").unwrap()).collect::<Vec<_>>());
        let mut shell = Command::new("bash");
        run(
            shell
                .current_dir(self.path())
                .env("PATH", std::env::join_paths(folders).unwrap())
                .args(["-o", "pipefail", "-c", line]),
            b"",
        )
    }
}

pub fn run(command: &mut Command, input: &[u8]) -> Run {
    let mut child = command
        .stdin(Stdio::piped())
        .stdout(Stdio::piped())
        .stderr(Stdio::piped())
        .spawn()
        .unwrap();
    let mut stdin = child.stdin.take().unwrap();
    let output = std::thread::scope(|scope| {
        // A command that refuses stops reading.
        scope.spawn(move || _ = stdin.write_all(input));
        child.wait_with_output().unwrap()
    });
    // Raw bytes are shown as Latin-1.
    let text = |bytes| {
        String::from_utf8(bytes)
            .unwrap_or_else(|raw| raw.into_bytes().into_iter().map(char::from).collect())
    };
    Run {
        status: output.status.code().unwrap_or(-1),
        out: text(output.stdout),
        err: text(output.stderr),
    }
}

pub fn utf16(text: &str) -> Vec<u8> {
    text.encode_utf16().flat_map(u16::to_le_bytes).collect()
}
