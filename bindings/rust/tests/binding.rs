//! What is Rust's own. The answers are compared with C's in strlearn's tests/bindings.

use std::ops::ControlFlow;
use std::panic::{catch_unwind, AssertUnwindSafe};
use std::path::{Path, PathBuf};
use std::sync::{Arc, Barrier, Mutex, Once};
use std::{fs, io, thread};
use strlearn::*;

fn corpus() -> Corpus {
    let mut corpus = Corpus::new().unwrap();
    corpus.add_sequence("abracadabra", Some("one")).unwrap();
    corpus.add_sequence("mississippi", Some("two")).unwrap();
    corpus
}

fn trees() -> Pst {
    Pst::train(&corpus(), &Options::new()).unwrap()
}

fn file(name: &str, content: &str) -> PathBuf {
    let path = Path::new(env!("CARGO_TARGET_TMPDIR")).join(name);
    fs::write(&path, content).unwrap();
    path
}

fn panic_of<T>(work: impl FnOnce() -> T) -> &'static str {
    *catch_unwind(AssertUnwindSafe(work))
        .err()
        .unwrap()
        .downcast()
        .unwrap()
}

#[test]
fn threads_share_a_corpus_and_a_model() {
    let (corpus, model) = (corpus(), trees());
    let texts: Vec<_> = (1..400).map(|length| "abra".repeat(length)).collect();
    let expected = model.score_batch(&texts).unwrap();
    thread::scope(|scope| {
        for _ in 0..8 {
            scope.spawn(|| {
                assert_eq!(
                    Pst::train(&corpus, &Options::new()).unwrap().as_bytes(),
                    model.as_bytes()
                );
                let found: Result<Vec<_>> = texts.iter().map(|text| model.score(text)).collect();
                assert_eq!(found.unwrap(), expected);
            });
        }
    });
}

#[test]
fn dropping_a_model_leaves_its_clones_and_streams_working() {
    let (barrier, once) = (Arc::new(Barrier::new(2)), Once::new());
    let inside = barrier.clone();
    let pause = Options::new().on_progress(move |_, _| {
        once.call_once(|| (0..2).for_each(|_| _ = inside.wait()));
        ControlFlow::Continue(())
    });
    let model = trees().with_options(&pause).unwrap();
    let (clone, mut stream) = (model.clone(), model.stream().unwrap());
    let asking = thread::spawn(move || clone.classify_batch(["abra"; 5000], 1));
    barrier.wait();
    drop(model);
    barrier.wait();
    assert_eq!(asking.join().unwrap().unwrap()[4999].label, "one");
    stream.feed("missi").unwrap();
    assert_eq!(stream.classify(false, 1).unwrap()[0].label, "two");
}

#[test]
fn a_panic_in_a_callback_goes_on_after_the_call() {
    let panicking = Options::new().on_progress(|_, _| panic!("progress"));
    assert_eq!(panic_of(|| Pst::train(&corpus(), &panicking)), "progress");
    let model = trees().with_options(&panicking).unwrap();
    assert_eq!(panic_of(|| model.score_batch(["a"])), "progress");

    let panicking = Options::new().on_warning(|_| panic!("warning"));
    assert_eq!(
        panic_of(|| corpus().read_pairs(file("odd", "a\tb\nodd\n"), &panicking)),
        "warning"
    );

    struct Panicking;
    impl io::Write for Panicking {
        fn write(&mut self, _: &[u8]) -> io::Result<usize> {
            panic!("write")
        }
        fn flush(&mut self) -> io::Result<()> {
            Ok(())
        }
    }
    assert_eq!(
        panic_of(|| model.export(Panicking, &Options::new())),
        "write"
    );
}

#[test]
fn callbacks_may_borrow() {
    let heard = Mutex::new(String::new());
    let options = Options::new().on_warning(|message| heard.lock().unwrap().push_str(message));
    corpus()
        .read_pairs(file("pairs", "a\tb\nodd\n"), &options)
        .unwrap();
    assert!(heard.lock().unwrap().contains("pairs"));
}

#[test]
fn failures_have_their_kind() {
    let model = trees();
    assert_eq!(
        Model::from_bytes(model.as_bytes()).unwrap().kind(),
        Some(Kind::Pst)
    );
    assert_eq!(
        Rules::from_bytes(model.as_bytes()).unwrap_err().kind(),
        ErrorKind::Kind
    );
    assert_eq!(
        Pst::from_bytes(&model.as_bytes()[..99]).unwrap_err().kind(),
        ErrorKind::Model
    );
    assert_eq!(
        model.save("cut\0short").unwrap_err().kind(),
        ErrorKind::Argument
    );
    assert_eq!(
        model
            .export(&mut [0; 3][..], &Options::new())
            .unwrap_err()
            .kind(),
        ErrorKind::Io
    );
}

#[test]
fn mapping_takes_unsafe() {
    let (model, path) = (trees(), file("model", ""));
    model.save(&path).unwrap();
    let refusal = Pst::load(&path, &Options::new().set("map", true)).unwrap_err();
    assert!(refusal.to_string().contains("load_mapped"));
    // SAFETY: nothing else knows the file.
    let mapped = unsafe { Model::load_mapped(&path, &Options::new()) }.unwrap();
    assert_eq!(mapped.as_bytes(), model.as_bytes());
}

#[test]
fn a_writers_error_is_the_source() {
    let error = trees()
        .export(&mut [0; 3][..], &Options::new().set("label", "one"))
        .unwrap_err();
    let source = std::error::Error::source(&error)
        .unwrap()
        .downcast_ref::<io::Error>();
    assert_eq!(source.unwrap().kind(), io::ErrorKind::WriteZero);
}

#[test]
fn a_long_sequence_is_read_in_pieces() {
    let (model, text) = (trees(), "abra".repeat(100_000));
    let mut stream = model.stream().unwrap();
    let reader = Reader::sequences(file("long", &text), &Options::new())
        .unwrap()
        .in_pieces(1000);
    let pieces: Vec<_> = reader.flat_map(Result::unwrap).collect();
    pieces
        .iter()
        .try_for_each(|piece| stream.feed(&piece.text))
        .unwrap();
    assert!(pieces[0].continues);
    assert_eq!(stream.score(true).unwrap(), model.score(text).unwrap());
}
