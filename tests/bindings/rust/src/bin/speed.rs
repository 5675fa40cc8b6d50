//! Times scoring for tests/bench/binding_speed.py. Usage: speed MODEL READS

use std::hint::black_box;
use std::time::Instant;
use strlearn::{Options, Pst, Reader, Result};

fn report<T>(name: &str, work: impl Fn() -> Result<T>) {
    let time = |_| {
        let start = Instant::now();
        black_box(work().unwrap());
        start.elapsed()
    };
    println!("{name} {}", (0..60).map(time).min().unwrap().as_secs_f64());
}

fn main() -> Result<()> {
    let arguments: Vec<_> = std::env::args().collect();
    let model = Pst::load(&arguments[1], &Options::new())?;
    let records = Reader::sequences(&arguments[2], &Options::new())?
        .next()
        .unwrap()?;
    let reads: Vec<_> = records.iter().map(|read| read.text.to_string()).collect();
    println!("reads {}", reads.len());
    report("strings", || model.score_batch(&reads));
    report("single", || {
        (0..1000).try_for_each(|_| model.score("ACGT").map(drop))
    });
    Ok(())
}
