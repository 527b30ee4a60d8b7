//! The command line.

fn main() -> std::process::ExitCode {
    cocircle::internal::cli::main()
}
