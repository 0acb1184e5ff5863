//! Buffers that a thread keeps from one evaluation to the next. At a low degree, allocating them
//! would take longer than the arithmetic.

use std::any::Any;
use std::cell::RefCell;

thread_local! {
    static KEPT: RefCell<Vec<Box<dyn Any>>> = const { RefCell::new(Vec::new()) };
}

/// The buffers of this type that were last kept, or else new ones.
pub(super) fn take<Buffers: Any + Default>() -> Box<Buffers> {
    let kept = KEPT.with_borrow_mut(|kept| {
        let place = kept.iter().position(|buffers| buffers.is::<Buffers>())?;
        kept.swap_remove(place).downcast().ok()
    });
    kept.unwrap_or_default()
}

pub(super) fn keep(buffers: Box<dyn Any>) {
    KEPT.with_borrow_mut(|kept| kept.push(buffers));
}
