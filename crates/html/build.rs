//! Bundles `runtime/` with Vue from `node_modules`, and compiles the bundle to QuickJS's bytecode.

use std::ffi::{CStr, CString};
use std::path::{Path, PathBuf};
use std::process::Command;
use std::{env, fs, slice};

use rquickjs_sys as q;

fn main() {
    let out = PathBuf::from(env::var_os("OUT_DIR").expect("Cargo sets OUT_DIR"));
    println!("cargo::rerun-if-changed=runtime");
    println!("cargo::rerun-if-changed=browser");
    println!("cargo::rerun-if-changed=../../node_modules/vue/package.json");
    bundle();
    let source = fs::read(out.join("runtime.js")).expect("the bundle was just written");
    fs::write(out.join("runtime.bytecode"), compile(source)).expect("OUT_DIR is writable");
}

fn bundle() {
    let rolldown = Path::new("../../node_modules/rolldown/bin/cli.mjs");
    assert!(rolldown.exists(), "vivace-html embeds Vue from node_modules: run `npm install` first");
    let status = Command::new("node")
        .arg(rolldown)
        .args(["--config", "runtime/rolldown.config.ts"])
        .status()
        .expect("building vivace-html needs Node");
    assert!(status.success(), "the runtime could not be bundled");
}

/// Bytecode is the same on every target, so the host's QuickJS can write it.
fn compile(source: Vec<u8>) -> Vec<u8> {
    let source = CString::new(source).expect("the bundle has no NUL");
    let eval = q::JS_EVAL_FLAG_STRICT | q::JS_EVAL_FLAG_COMPILE_ONLY;
    let write =
        q::JS_WRITE_OBJ_BYTECODE | q::JS_WRITE_OBJ_STRIP_SOURCE | q::JS_WRITE_OBJ_STRIP_DEBUG;
    // SAFETY: Every pointer is a live C string or comes from QuickJS, and nothing is freed.
    unsafe {
        let context = q::JS_NewContext(q::JS_NewRuntime());
        let length = source.count_bytes() as _;
        let function = q::JS_Eval(context, source.as_ptr(), length, c"runtime".as_ptr(), eval as _);
        if q::JS_IsException(function) {
            let message = CStr::from_ptr(q::JS_ToCString(context, q::JS_GetException(context)));
            panic!("QuickJS cannot compile the runtime: {}", message.to_string_lossy());
        }
        let mut size = 0;
        let bytes = q::JS_WriteObject(context, &mut size, function, write as _);
        assert!(!bytes.is_null(), "QuickJS cannot write the runtime's bytecode");
        slice::from_raw_parts(bytes, size as usize).to_vec()
    }
}
