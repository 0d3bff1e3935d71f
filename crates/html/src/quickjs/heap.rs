//! One block of memory that holds all of a QuickJS runtime, its allocator included.
//!
//! Nothing in the block owns anything outside it, and it never moves. So a copy of its bytes is a
//! snapshot, and writing them back undoes all that has happened since: to modules, to built-ins and
//! to the allocator. That is how requests are isolated, and why none can leak memory.

use std::alloc::{self, Layout};
use std::cell::Cell;
use std::ffi::c_void;
use std::ptr::{self, NonNull};

use dlmalloc::Dlmalloc;
use rquickjs_sys::{JSMallocFunctions, size_t};

const PAGE: usize = 4096;
/// Each allocation starts with its size, which QuickJS asks for. This keeps the rest aligned.
const HEADER: usize = 16;

pub struct Heap {
    /// At the start of the block.
    allocator: NonNull<Allocator>,
    layout: Layout,
}

pub struct Snapshot {
    bytes: Vec<std::mem::MaybeUninit<u8>>,
    /// The address that the pointers among them assume.
    base: NonNull<Allocator>,
}

type Allocator = Dlmalloc<Pages>;

/// Hands out the block from its start.
struct Pages {
    base: *mut u8,
    used: Cell<usize>,
    limit: usize,
    capacity: usize,
    is_over_limit: Cell<bool>,
}

impl Heap {
    /// The system commits a page when it is first touched, so a large limit costs nothing.
    pub fn new(limit: usize) -> Option<Self> {
        // With room to spare, most scripts are stopped between two steps, and not inside one.
        let capacity = limit + limit / 4;
        let layout = Layout::from_size_align(capacity, PAGE).ok()?;
        // SAFETY: The size is not zero.
        let base = NonNull::new(unsafe { alloc::alloc(layout) })?;
        let used = Cell::new(size_of::<Allocator>().next_multiple_of(PAGE));
        let pages =
            Pages { base: base.as_ptr(), used, limit, capacity, is_over_limit: Cell::new(false) };
        let allocator = base.cast();
        // SAFETY: The block is aligned, and its first `used` bytes are never handed out.
        unsafe { allocator.write(Dlmalloc::new_with_allocator(pages)) };
        Some(Self { allocator, layout })
    }

    /// What [`MALLOC_FUNCTIONS`] must be given.
    pub fn opaque(&self) -> *mut c_void {
        self.allocator.as_ptr().cast()
    }

    fn pages(&self) -> &Pages {
        // SAFETY: Callers drop the reference before QuickJS allocates again.
        unsafe { self.allocator.as_ref() }.allocator()
    }

    /// The most that has been in use since the last snapshot was restored.
    pub fn used(&self) -> usize {
        self.pages().used.get()
    }

    pub fn is_over_limit(&self) -> bool {
        self.pages().is_over_limit.get()
    }

    pub fn snapshot(&self) -> Snapshot {
        // SAFETY: These bytes are in the block, and may be uninitialized as their type says.
        let bytes = unsafe { std::slice::from_raw_parts(self.opaque().cast(), self.used()) };
        Snapshot { bytes: bytes.to_vec(), base: self.allocator }
    }

    /// # Safety
    ///
    /// QuickJS must not be running, and no value that is younger than the snapshot may be
    /// used again.
    pub unsafe fn restore(&self, snapshot: &Snapshot) {
        assert_eq!(snapshot.base, self.allocator, "the snapshot is of another heap");
        let bytes = &snapshot.bytes;
        // SAFETY: They were copied from this block, so they fit.
        unsafe { ptr::copy_nonoverlapping(bytes.as_ptr(), self.opaque().cast(), bytes.len()) };
    }
}

impl Drop for Heap {
    fn drop(&mut self) {
        // SAFETY: The block was allocated with this layout.
        unsafe { alloc::dealloc(self.opaque().cast(), self.layout) };
    }
}

impl Snapshot {
    pub fn size(&self) -> usize {
        self.bytes.len()
    }
}

// SAFETY: The block belongs to whoever has the allocator.
unsafe impl Send for Pages {}

// SAFETY: `alloc` gives each part of the block once, and nothing is ever taken back.
unsafe impl dlmalloc::Allocator for Pages {
    fn alloc(&self, size: usize) -> (*mut u8, usize, u32) {
        let start = self.used.get();
        let end = start.saturating_add(size);
        if end > self.limit {
            self.is_over_limit.set(true);
        }
        if end > self.capacity {
            return (ptr::null_mut(), 0, 0);
        }
        self.used.set(end);
        (self.base.wrapping_add(start), size, 0)
    }

    fn remap(&self, _: *mut u8, _: usize, _: usize, _: bool) -> *mut u8 {
        ptr::null_mut()
    }

    fn free_part(&self, _: *mut u8, _: usize, _: usize) -> bool {
        false
    }

    fn free(&self, _: *mut u8, _: usize) -> bool {
        false
    }

    fn can_release_part(&self, _: u32) -> bool {
        false
    }

    fn allocates_zeros(&self) -> bool {
        false
    }

    fn page_size(&self) -> usize {
        PAGE
    }
}

pub const MALLOC_FUNCTIONS: JSMallocFunctions = JSMallocFunctions {
    js_calloc: Some(calloc),
    js_malloc: Some(malloc),
    js_free: Some(free),
    js_realloc: Some(realloc),
    js_malloc_usable_size: Some(usable_size),
};

unsafe extern "C" fn malloc(heap: *mut c_void, size: size_t) -> *mut c_void {
    // SAFETY: The same contract.
    unsafe { realloc(heap, ptr::null_mut(), size) }
}

unsafe extern "C" fn calloc(heap: *mut c_void, count: size_t, size: size_t) -> *mut c_void {
    let size = count.saturating_mul(size);
    // SAFETY: A block that is not null has `size` bytes.
    unsafe {
        let block = malloc(heap, size);
        if !block.is_null() {
            block.write_bytes(0, size as usize);
        }
        block
    }
}

unsafe extern "C" fn realloc(heap: *mut c_void, block: *mut c_void, size: size_t) -> *mut c_void {
    let total = (size as usize).saturating_add(HEADER);
    // SAFETY: QuickJS passes `Heap::opaque`, and null or a block that these functions gave it.
    unsafe {
        let allocator = &mut *heap.cast::<Allocator>();
        let start = if block.is_null() {
            allocator.c_malloc(total)
        } else {
            allocator.c_realloc(block.byte_sub(HEADER).cast(), total)
        };
        if start.is_null() {
            return ptr::null_mut();
        }
        start.cast::<size_t>().write(size);
        start.add(HEADER).cast()
    }
}

unsafe extern "C" fn free(heap: *mut c_void, block: *mut c_void) {
    if !block.is_null() {
        // SAFETY: As in `realloc`.
        unsafe { (*heap.cast::<Allocator>()).c_free(block.byte_sub(HEADER).cast()) };
    }
}

unsafe extern "C" fn usable_size(block: *const c_void) -> size_t {
    // SAFETY: `realloc` wrote the size there.
    if block.is_null() { 0 } else { unsafe { block.byte_sub(HEADER).cast::<size_t>().read() } }
}
