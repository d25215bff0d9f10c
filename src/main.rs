// Trees are made of many small nodes, and with the system's allocator a sixth of the time goes into
// those.
#[global_allocator]
static ALLOCATOR: mimalloc::MiMalloc = mimalloc::MiMalloc;

fn main() -> std::process::ExitCode {
    chalkc::command_line()
}
