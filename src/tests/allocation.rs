//! Steps allocate nothing once their buffers have grown.

use super::*;
use crate::core::solver::Run;
use crate::inputs::schema::Choice;
use std::alloc::{GlobalAlloc, Layout, System};
use std::cell::Cell;

thread_local!(static ALLOCATIONS: Cell<usize> = const { Cell::new(0) });

struct Counting;

// SAFETY: every call goes to the system allocator unchanged.
unsafe impl GlobalAlloc for Counting {
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        ALLOCATIONS.set(ALLOCATIONS.get() + 1);
        unsafe { System.alloc(layout) }
    }

    unsafe fn dealloc(&self, pointer: *mut u8, layout: Layout) {
        unsafe { System.dealloc(pointer, layout) }
    }
}

#[global_allocator]
static ALLOCATOR: Counting = Counting;

#[test]
fn steps_allocate_nothing() {
    let regularized = ["phase-retrieval&regularizer=simplex", "blind-deconvolution&regularizer=l1"];
    for problem in ProblemId::VARIANTS.iter().map(|problem| problem.id()).chain(regularized) {
        let instance = instance(&format!("problem={problem}"));
        let every_operation = "x -= α where(g > 0, sin(grad(x/2)), g_{t-1}) f/(1 + ‖g‖₁ + g @ g)";
        let rules = [rules::TYPED_ADAM, every_operation].map(|text| format!("rule&rule={text}"));
        for method in METHODS.iter().map(|method| method.id.to_string()).chain(rules) {
            let Ok(spec) = settings(&format!("problem={problem}&method={method}")).run_spec(&instance) else {
                assert!(!method.starts_with("rule"), "{problem}, {method}");
                continue;
            };
            let mut run = Run::unchecked(instance.clone(), spec);
            run.draw(200);
            let before = ALLOCATIONS.get();
            run.draw(200);
            assert!(before > 0 && ALLOCATIONS.get() == before, "{problem}, {method:?}");
        }
    }
}
