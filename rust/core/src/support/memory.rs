//! The memory guard. A failed allocation aborts the process, and so does the kernel when a
//! machine or a control group runs dry, so room is checked ahead. In doubt the answer is yes.

use std::cell::Cell;
use std::collections::HashMap;
use std::fs;
use std::hint::black_box;
use std::path::Path;

/// Trying an allocation takes a microsecond or two, a few percent of the time to fill this many bytes.
const WORTH_PROBING: usize = 256 << 10;
/// Is left for the small allocations that nobody asks about.
const HEADROOM: usize = 2 << 20;
/// Reading the kernel's files takes about 0.2 ms, likewise.
const WORTH_READING: usize = 32 << 20;

/// Room is checked again after so many small requests, which together fit the headroom. Each may take
/// a few pages however small it is: glibc maps one for every allocation of a thread that found no
/// address space for an arena.
const SMALL_REQUESTS_PER_PROBE: u32 = 96;

thread_local! {
    static SMALL_REQUESTS: Cell<u32> = const { Cell::new(0) };
}

/// Whether this many more bytes can be had.
#[inline]
pub fn has_memory(bytes: usize) -> bool {
    if bytes < WORTH_PROBING {
        let count = (SMALL_REQUESTS.get() + 1) % SMALL_REQUESTS_PER_PROBE;
        SMALL_REQUESTS.set(count);
        if count > 0 {
            return true;
        }
    }
    can_reserve(bytes.saturating_add(HEADROOM))
        && (bytes < WORTH_READING || room(Path::new("/")).is_none_or(|room| bytes as u64 <= room))
}

/// The bytes that a map may allocate for one more entry: none, or a table of twice its slots.
#[inline]
pub fn growth<K, V, S>(map: &HashMap<K, V, S>) -> usize {
    // A slot has a byte beside its entry, and an eighth of the slots stay free.
    let doubled = || map.len() * (size_of::<(K, V)>() + 1) * 16 / 7;
    if map.len() == map.capacity() { doubled() } else { 0 }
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

#[cfg(test)]
mod tests {
    use super::*;

    const MACHINE: (&str, &str) =
        ("proc/meminfo", "MemFree: 1 kB\nMemAvailable: 100 kB\nSwapFree: 0 kB\n");
    const SWAPPING: (&str, &str) = ("proc/meminfo", "MemAvailable: 100 kB\nSwapFree: 10 kB\n");

    fn room_with(files: &[(&str, &str)]) -> Option<u64> {
        let name = format!("dynmincut-{}-{:?}", std::process::id(), std::thread::current().id());
        let root = std::env::temp_dir().join(name);
        for (path, text) in files {
            fs::create_dir_all(root.join(path).parent().unwrap()).unwrap();
            fs::write(root.join(path), text).unwrap();
        }
        let found = room(&root);
        fs::remove_dir_all(root).unwrap();
        found
    }

    #[test]
    fn a_system_that_does_not_say_sets_no_limit() {
        assert_eq!(room_with(&[("other", "")]), None);
        assert_eq!(room_with(&[("proc/meminfo", "MemFree: 0 kB\n")]), None);
        assert_eq!(room_with(&[SWAPPING, ("proc/self/cgroup", "0::/gone\n")]), Some(110 << 10));
    }

    #[test]
    fn the_tightest_group_above_the_process_counts_without_its_cache() {
        let mut files = vec![
            MACHINE,
            ("proc/self/cgroup", "0::/slurm/job/step\n"),
            ("sys/fs/cgroup/slurm/job/step/memory.max", "max\n"),
            ("sys/fs/cgroup/slurm/job/memory.max", "5000\n"),
            ("sys/fs/cgroup/slurm/job/memory.current", "4500\n"),
            ("sys/fs/cgroup/slurm/job/memory.stat", "inactive_file 1000\nactive_file 200\n"),
            ("sys/fs/cgroup/slurm/memory.max", "9000\n"),
            ("sys/fs/cgroup/slurm/other/memory.max", "1\n"),
        ];
        assert_eq!(room_with(&files), Some(1700));
        files.push(SWAPPING);
        assert_eq!(room_with(&files), Some(1700 + (10 << 10)));
        files.push(("sys/fs/cgroup/slurm/job/memory.swap.max", "50\n"));
        assert_eq!(room_with(&files), Some(1750));
    }

    #[test]
    fn version_1_is_found_in_a_job_and_at_the_top_of_a_container() {
        for folder in ["sys/fs/cgroup/memory/jobs/7", "sys/fs/cgroup/memory"] {
            let paths = ["limit_in_bytes", "usage_in_bytes", "stat", "memsw.limit_in_bytes"];
            let paths = paths.map(|name| format!("{folder}/memory.{name}"));
            let mut files = vec![
                MACHINE,
                ("proc/self/cgroup", "5:cpu,cpuacct:/other\n4:memory:/jobs/7\n0::/\n"),
                (&paths[0], "5000\n"),
                (&paths[1], "4000\n"),
                (&paths[2], "inactive_file 1\ntotal_inactive_file 500\n"),
            ];
            assert_eq!(room_with(&files), Some(1500));
            files.extend([SWAPPING, (&paths[3], "6000\n")]);
            assert_eq!(room_with(&files), Some(6000));
        }
    }
}
