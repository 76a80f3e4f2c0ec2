fn main() -> std::process::ExitCode {
    mgjit::cli::main()
}
