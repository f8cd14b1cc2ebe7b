//! The memory guard. A failed allocation aborts the process, and so does the kernel when a
//! machine or a control group runs dry, so room is checked ahead. In doubt the answer is yes.

use std::fs;
use std::hint::black_box;
use std::path::Path;

/// Trying an allocation takes a few microseconds, about 1% of the time to fill this many bytes.
const WORTH_PROBING: usize = 1 << 20;
/// Reading the kernel's files takes about 0.2 ms, likewise.
const WORTH_READING: usize = 32 << 20;

/// Whether this many more bytes can be had.
#[inline]
pub fn has_memory(bytes: usize) -> bool {
    bytes < WORTH_PROBING
        || (can_reserve(bytes)
            && (bytes < WORTH_READING
                || room(Path::new("/")).is_none_or(|room| bytes as u64 <= room)))
}

/// Finds a cap on the address space (`ulimit -v`), and the limit of a system that grants no more
/// than it has, as Windows does. The pages are never touched.
fn can_reserve(bytes: usize) -> bool {
    let mut probe = Vec::<u8>::new();
    let is_granted = probe.try_reserve_exact(bytes).is_ok();
    black_box(&probe);
    is_granted
}

/// What Linux has left for this process, by the files under `root`. Other systems do not say:
/// macOS adds swap as it is needed, so its figure for available memory is no limit.
fn room(root: &Path) -> Option<u64> {
    let machine = fs::read_to_string(root.join("proc/meminfo")).ok()?;
    let swap = field(&machine, "SwapFree:").unwrap_or(0) << 10;
    let mut least = field(&machine, "MemAvailable:").map(|kibibytes| (kibibytes << 10) + swap);
    let groups = fs::read_to_string(root.join("proc/self/cgroup")).unwrap_or_default();
    for (_, line) in groups.lines().filter_map(|line| line.split_once(':')) {
        let (mount, room_in, group): (_, fn(&Path, u64) -> _, _) = match line.split_once(':') {
            Some(("", group)) => ("sys/fs/cgroup", room_in_v2, group),
            Some((kinds, group)) if kinds.split(',').any(|kind| kind == "memory") => {
                ("sys/fs/cgroup/memory", room_in_v1, group)
            }
            _ => continue,
        };
        // Slurm and systemd set limits on the groups above a process. A container mounts its own
        // group as the top one.
        let folders = Path::new(group.trim_start_matches('/')).ancestors();
        let rooms = folders.filter_map(|folder| room_in(&root.join(mount).join(folder), swap));
        least = rooms.chain(least).min();
    }
    least
}

fn room_in_v2(group: &Path, swap: u64) -> Option<u64> {
    let memory = left(
        group,
        "memory.max",
        "memory.current",
        &["active_file", "inactive_file", "slab_reclaimable"],
    )?;
    let allowed_swap = left(group, "memory.swap.max", "memory.swap.current", &[]);
    Some(memory.saturating_add(swap.min(allowed_swap.unwrap_or(swap))))
}

fn room_in_v1(group: &Path, swap: u64) -> Option<u64> {
    let cache = ["total_active_file", "total_inactive_file"];
    let memory = left(group, "memory.limit_in_bytes", "memory.usage_in_bytes", &cache)?;
    let with_swap =
        left(group, "memory.memsw.limit_in_bytes", "memory.memsw.usage_in_bytes", &cache);
    Some(memory.saturating_add(swap).min(with_swap.unwrap_or(u64::MAX)))
}

/// What is left under a limit, if there is one. Caches count as used, but would give way.
fn left(group: &Path, limit: &str, usage: &str, caches: &[&str]) -> Option<u64> {
    let read = |name| fs::read_to_string(group.join(name)).unwrap_or_default();
    let limit: u64 = read(limit).trim().parse().ok()?;
    let (usage, statistics) = (read(usage).trim().parse().unwrap_or(0u64), read("memory.stat"));
    let cached = caches.iter().filter_map(|name| field(&statistics, name)).sum();
    Some(limit.saturating_sub(usage.saturating_sub(cached)))
}

/// The number after the word `name`.
fn field(text: &str, name: &str) -> Option<u64> {
    text.split_whitespace().skip_while(|&word| word != name).nth(1)?.parse().ok()
}
