//! The `nongrs` command.

fn main() -> std::process::ExitCode {
    nongrs_cli::main()
}
