//! How much memory there is.

/// Where Linux says how much the machine has, and what a container is allowed, in each version of
/// control groups.
const MEMINFO: &str = "/proc/meminfo";
const CONTAINER_LIMITS: [&str; 2] = [
    "/sys/fs/cgroup/memory.max",
    "/sys/fs/cgroup/memory/memory.limit_in_bytes",
];

/// What an interpreted program may use, unless it is told otherwise. Linux promises memory that it
/// does not have, and then kills the process, so there the program is stopped well before.
pub fn usual_budget() -> u64 {
    let first_number = |path: &str| {
        let text = std::fs::read_to_string(path).ok()?;
        text.split_whitespace()
            .find_map(|word| word.parse::<u64>().ok())
    };
    let installed = first_number(MEMINFO).map(|kilobytes| kilobytes.saturating_mul(1024));
    let limits = CONTAINER_LIMITS.into_iter().filter_map(first_number);
    limits
        .chain(installed)
        .min()
        .map_or(u64::MAX, |bytes| bytes / 2)
}
