//! Aligns vectors of numbers for SIMD. The usual allocator aligns to 8 bytes, and where that splits loads across
//! cache lines the solver is slower.

use std::alloc::{GlobalAlloc, Layout, System};

const SIMD_BYTES: usize = 16;
/// Aligning costs time, which shorter vectors would not win back.
const LEAST_BYTES: usize = 256;

struct SimdAligned;

#[global_allocator]
static ALLOCATOR: SimdAligned = SimdAligned;

fn aligned(layout: Layout) -> Layout {
    let may_hold_numbers = layout.align() == align_of::<f64>() && layout.size() >= LEAST_BYTES;
    if may_hold_numbers { layout.align_to(SIMD_BYTES).unwrap_or(layout) } else { layout }
}

// SAFETY: a block is freed with the layout that it was made with, since `aligned` depends on nothing else.
unsafe impl GlobalAlloc for SimdAligned {
    #[inline(never)]
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        unsafe { System.alloc(aligned(layout)) }
    }

    #[inline(never)]
    unsafe fn dealloc(&self, block: *mut u8, layout: Layout) {
        unsafe { System.dealloc(block, aligned(layout)) }
    }

    #[inline(never)]
    unsafe fn realloc(&self, block: *mut u8, layout: Layout, size: usize) -> *mut u8 {
        unsafe {
            let wanted = Layout::from_size_align_unchecked(size, layout.align());
            if aligned(wanted).align() == aligned(layout).align() {
                return System.realloc(block, aligned(layout), size);
            }
            let moved = self.alloc(wanted);
            if !moved.is_null() {
                moved.copy_from_nonoverlapping(block, size.min(layout.size()));
                self.dealloc(block, layout);
            }
            moved
        }
    }
}
