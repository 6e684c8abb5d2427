#![no_main]

libfuzzer_sys::fuzz_target!(|data: &[u8]| nongrs_fuzz::code_file(data));
