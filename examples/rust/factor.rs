//! libpfactor from Rust, with no crates: `rustc --edition 2021 factor.rs && ./factor '2^128+1'`
//!
//! It prints each argument's factors as GNU `factor` does, and progress on standard error.

use std::ffi::{c_char, c_int, c_void, CStr, CString};
use std::panic::{catch_unwind, resume_unwind, AssertUnwindSafe};
use std::process::ExitCode;
use std::ptr::null_mut;

/// A context, a step or an integer: all are opaque.
type Handle = *mut c_void;
type Callback = unsafe extern "C" fn(step: Handle, user: *mut c_void) -> c_int;

// A status is an int here, not a Rust enum, because later releases may add values.
const OK: c_int = 0;

#[link(name = "pfactor")]
extern "C" {
    fn pfactor_ctx_new() -> Handle;
    fn pfactor_ctx_free(ctx: Handle);
    fn pfactor_error(ctx: Handle) -> *const c_char;
    fn pfactor_status_text(status: c_int) -> *const c_char;
    fn pfactor_set_callback(c: Handle, f: Option<Callback>, user: *mut c_void, every: u64)
        -> c_int;
    fn pfactor_step_method(step: Handle) -> *const c_char;
    fn pfactor_factor(ctx: Handle, n: Handle) -> c_int;
    fn pfactor_sign(ctx: Handle) -> c_int;
    fn pfactor_factor_count(ctx: Handle) -> usize;
    fn pfactor_factor_base(ctx: Handle, i: usize) -> Handle;
    fn pfactor_factor_exponent(ctx: Handle, i: usize) -> u64;
    fn pfactor_int_new() -> Handle;
    fn pfactor_int_free(z: Handle);
    fn pfactor_int_parse(ctx: Handle, z: Handle, text: *const c_char) -> c_int;
    fn pfactor_int_format(buffer: *mut c_char, size: usize, z: Handle) -> usize;
}

/// SAFETY: `text` must be a string that the library has just returned.
unsafe fn owned(text: *const c_char) -> String {
    CStr::from_ptr(text).to_string_lossy().into_owned()
}

/// SAFETY: `z` must be a live integer.
unsafe fn decimal(z: Handle) -> String {
    let mut buffer = vec![0; pfactor_int_format(null_mut(), 0, z) + 1];
    pfactor_int_format(buffer.as_mut_ptr(), buffer.len(), z);
    owned(buffer.as_ptr())
}

/// The caller's closure, and its panic, which must not unwind through C.
struct Watcher<'a> {
    watch: &'a mut dyn FnMut(&str) -> bool,
    panic: Option<Box<dyn std::any::Any + Send>>,
}

unsafe extern "C" fn on_step(step: Handle, user: *mut c_void) -> c_int {
    let watcher = &mut *user.cast::<Watcher>();
    let method = owned(pfactor_step_method(step));
    let outcome = catch_unwind(AssertUnwindSafe(|| (watcher.watch)(&method)));
    c_int::from(outcome.unwrap_or_else(|panic| {
        watcher.panic = Some(panic);
        true
    }))
}

/// Owns a context and the integer that it parses into.
struct Factorer {
    ctx: Handle,
    n: Handle,
}

impl Factorer {
    fn new() -> Option<Self> {
        // SAFETY: neither call has preconditions, and `drop` accepts null.
        let (ctx, n) = unsafe { (pfactor_ctx_new(), pfactor_int_new()) };
        Some(Self { ctx, n }).filter(|_| !ctx.is_null() && !n.is_null())
    }

    /// The factors of a number or expression, in decimal, with their exponents. `watch` is told
    /// the method at work about ten times a second, and returns true to give up.
    fn factor(
        &mut self,
        text: &str,
        watch: &mut dyn FnMut(&str) -> bool,
    ) -> Result<Vec<(String, u64)>, String> {
        let text = CString::new(text).map_err(|error| error.to_string())?;
        let mut watcher = Watcher { watch, panic: None };
        let ctx = self.ctx;
        // SAFETY: the handles live as long as `self`, the callback is removed before `watcher`
        // dies, and borrowed results are copied before the context runs again.
        unsafe {
            let mut status = pfactor_int_parse(ctx, self.n, text.as_ptr());
            if status == OK {
                pfactor_set_callback(ctx, Some(on_step), (&mut watcher as *mut Watcher).cast(), 0);
                status = pfactor_factor(ctx, self.n);
                pfactor_set_callback(ctx, None, null_mut(), 0);
            }
            if let Some(panic) = watcher.panic {
                resume_unwind(panic);
            }
            match status {
                OK => Ok(self.factors()),
                _ if status < 0 => Err(owned(pfactor_error(ctx))),
                _ => Err(owned(pfactor_status_text(status))),
            }
        }
    }

    fn factors(&self) -> Vec<(String, u64)> {
        // SAFETY: the context is live and idle, and each index is in range.
        unsafe {
            let sign = (pfactor_sign(self.ctx) < 0).then(|| ("-1".to_string(), 1));
            let primes = (0..pfactor_factor_count(self.ctx)).map(|i| {
                let base = decimal(pfactor_factor_base(self.ctx, i));
                (base, pfactor_factor_exponent(self.ctx, i))
            });
            sign.into_iter().chain(primes).collect()
        }
    }
}

impl Drop for Factorer {
    fn drop(&mut self) {
        // SAFETY: both handles are ours, and are not used again.
        unsafe {
            pfactor_int_free(self.n);
            pfactor_ctx_free(self.ctx);
        }
    }
}

fn main() -> ExitCode {
    let mut factorer = Factorer::new().expect("out of memory");
    let mut exit_code = ExitCode::SUCCESS;
    for argument in std::env::args_os().skip(1) {
        let text = argument.to_string_lossy();
        let mut shown = String::new();
        let mut show_method = |method: &str| {
            if method != shown {
                eprintln!("working: {method}");
                shown = method.to_string();
            }
            false
        };
        match factorer.factor(&text, &mut show_method) {
            Ok(factors) => {
                let repeated = |(p, e): &(String, u64)| format!(" {p}").repeat(*e as usize);
                println!(
                    "{text}:{}",
                    factors.iter().map(repeated).collect::<String>()
                );
            }
            Err(cause) => {
                eprintln!("factor: {text}: {cause}");
                exit_code = ExitCode::FAILURE;
            }
        }
    }
    exit_code
}

#[cfg(test)]
mod tests {
    use super::*;

    /// No method splits the product of these two Mersenne primes in a lifetime.
    const HARD: &str = "(2^521-1)*(2^607-1)";

    #[test]
    fn the_watcher_can_give_up() {
        let mut calls = 0;
        let result = Factorer::new().unwrap().factor(HARD, &mut |_| {
            calls += 1;
            calls == 2
        });
        assert!(result.is_err());
        assert_eq!(calls, 2);
    }

    #[test]
    fn a_panic_reaches_the_caller_and_spares_the_context() {
        let mut factorer = Factorer::new().unwrap();
        let panicking = AssertUnwindSafe(|| factorer.factor(HARD, &mut |_| panic!("mine")));
        assert_eq!(
            catch_unwind(panicking).unwrap_err().downcast_ref(),
            Some(&"mine")
        );
        let factors = factorer.factor("8", &mut |_| false);
        assert_eq!(factors, Ok(vec![("2".to_string(), 3)]));
    }
}
