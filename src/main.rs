fn main() -> std::process::ExitCode {
    chalkc::command_line()
}
