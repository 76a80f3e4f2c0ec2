fn main() -> std::process::ExitCode {
    mgjit::main()
}
