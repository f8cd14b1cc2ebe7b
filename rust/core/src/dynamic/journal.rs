//! The changes of weight that views of the graph, such as a watch, have yet to read. An update
//! costs O(1) for each view, and nothing if there is none.

use std::sync::{Arc, Weak};

use crate::graph::{Vertex, Weight};

/// The weight that an edge had, and the one that it got.
#[derive(Clone, Copy)]
pub(crate) struct Change {
    pub(crate) ends: [Vertex; 2],
    pub(crate) before: Weight,
    pub(crate) after: Weight,
}

/// Held by a view. Changes are kept for it until it is dropped.
#[derive(Default)]
pub(crate) struct Subscription(Arc<()>);

#[derive(Default)]
pub(crate) struct Journal {
    unread: Vec<(Weak<()>, Vec<Change>)>,
}

/// A copy of a graph has no views.
impl Clone for Journal {
    fn clone(&self) -> Self {
        Self::default()
    }
}

impl Journal {
    #[inline]
    pub(super) fn is_read(&self) -> bool {
        !self.unread.is_empty()
    }

    /// A view that falls more than `limit` changes behind is left to start over, which is cheaper
    /// by then, and keeps memory flat. So is one whose changes there is no memory for. Returns
    /// whether all views have been kept.
    pub(super) fn record(&mut self, change: Change, limit: usize) -> bool {
        let views = self.unread.len();
        self.unread.retain_mut(|(view, changes)| {
            let is_kept =
                view.strong_count() > 0 && changes.len() < limit && changes.try_reserve(1).is_ok();
            if is_kept {
                changes.push(change);
            }
            is_kept
        });
        self.unread.len() == views
    }

    /// Leaves all views to start over.
    pub(super) fn clear(&mut self) {
        self.unread.clear();
    }

    /// Starts to keep changes for a view that has just seen the whole graph.
    pub(crate) fn subscribe(&mut self) -> Subscription {
        let subscription = Subscription::default();
        self.unread.retain(|(view, _)| view.strong_count() > 0);
        self.unread.push((Arc::downgrade(&subscription.0), Vec::new()));
        subscription
    }

    /// The changes that a view has not taken out yet; `None` if it has to start over.
    #[inline]
    pub(crate) fn unread(&mut self, subscription: &Subscription) -> Option<&mut Vec<Change>> {
        let wanted = Arc::as_ptr(&subscription.0);
        let found = self.unread.iter_mut().find(|(view, _)| view.as_ptr() == wanted);
        found.map(|(_, changes)| changes)
    }
}
