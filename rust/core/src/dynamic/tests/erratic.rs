//! A policy that decides at random. The answers under it show that no proof rests on the tuning.

use std::cell::RefCell;

use fastrand::Rng;

use crate::dynamic::policy::Remedy;
use crate::graph::Weight;

thread_local! {
    /// While it is set: the source of chance, and how many decisions in 16 are replaced.
    static CHANCE: RefCell<Option<(Rng, u8)>> = const { RefCell::new(None) };
}

/// Runs a test in which some or all of this thread's decisions are arbitrary.
pub(crate) fn erratically<T>(seed: u64, test: impl FnOnce() -> T) -> T {
    let mut rng = Rng::with_seed(seed).fork();
    let odds = [1, 4, 8, 16][rng.usize(0..4)];
    CHANCE.set(Some((rng, odds)));
    let result = test();
    CHANCE.set(None);
    result
}

pub(in crate::dynamic) fn chosen<T: Decision>(decision: T) -> T {
    CHANCE.with_borrow_mut(|chance| match chance {
        Some((rng, odds)) => {
            if rng.u8(0..16) < *odds {
                T::any(rng)
            } else {
                decision
            }
        }
        None => decision,
    })
}

pub(in crate::dynamic) trait Decision {
    fn any(rng: &mut Rng) -> Self;
}

impl Decision for bool {
    fn any(rng: &mut Rng) -> Self {
        rng.bool()
    }
}

/// Every magnitude up to a few thousand is as likely as any other, and some are huge.
impl Decision for Weight {
    fn any(rng: &mut Rng) -> Self {
        let digits = if rng.u8(0..8) == 0 { 40 } else { rng.u32(0..13) };
        rng.u64(0..1 << digits)
    }
}

impl Decision for usize {
    fn any(rng: &mut Rng) -> Self {
        Weight::any(rng) as usize
    }
}

impl<T: Decision> Decision for Option<T> {
    fn any(rng: &mut Rng) -> Self {
        rng.bool().then(|| T::any(rng))
    }
}

impl Decision for Remedy {
    fn any(rng: &mut Rng) -> Self {
        let flows = Remedy::Flows(usize::any(rng));
        [flows, flows, flows, Remedy::Kernel, Remedy::Raise, Remedy::Solve][rng.usize(0..6)]
    }
}
