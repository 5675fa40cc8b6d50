"""Python's own values as input, and what NumPy, pandas and scikit-learn make of the results."""

import ctypes
import faulthandler
import io
import pickle
import signal
from collections import Counter
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import numpy as np
import pandas as pd
import pytest
from sklearn.feature_extraction.text import TfidfVectorizer
from sklearn.model_selection import GridSearchCV, cross_val_score
from sklearn.pipeline import Pipeline
from sklearn.preprocessing import FunctionTransformer

import strlearn
from strlearn import Corpus, Fuzzy, Index, Paradigms, Pst, Rules
from strlearn.sklearn import PstClassifier

TEXTS, LABELS = ["abracadabra", "mississippi", "cadabra"], ["one", "two", "one"]


def from_corpus(kind, method, rows, **options):
    with Corpus() as corpus:
        for row in rows:
            getattr(corpus, method)(*row)
        return bytes(kind.train(corpus, **options))


@pytest.mark.parametrize(
    ("data", "labels"),
    [
        (TEXTS, LABELS),
        (iter(TEXTS), iter(LABELS)),
        (np.array(TEXTS), np.array(LABELS)),
        (pd.Series(TEXTS, index=[7, 3, 5]), pd.Series(LABELS, dtype="category")),
        (zip(TEXTS, LABELS, strict=True), None),
        ({"one": TEXTS[::2], "two": [TEXTS[1]]}, None),
        (pd.DataFrame({"id": [1, 2, 3], "label": LABELS, "text": TEXTS}), None),
        (pd.DataFrame({"body": TEXTS}), LABELS),
        (pd.DataFrame({"Label": LABELS, "Text": TEXTS}), None),
        (
            pd.DataFrame({"text": [*TEXTS, "no"], "label": [*LABELS, "x"], "count": [1, 1, 1, 0]}),
            None,
        ),
        (pd.Series(TEXTS, index=["columns", "_packed", "items"]), LABELS),
        (pd.Series(TEXTS).groupby(LABELS).apply(list), None),
    ],
)
def test_labelled_texts_in_any_form_give_the_model_of_a_corpus(data, labels):
    expected = from_corpus(Pst, "add_sequence", zip(TEXTS, LABELS, strict=True), max_depth=3)
    assert bytes(Pst.train(data, labels=labels, max_depth=3)) == expected


@pytest.mark.parametrize("kind", [Pst, Index])
def test_a_count_repeats_a_text(kind):
    expected = from_corpus(kind, "add_sequence", [("ab",), ("ab",), ("c",)])
    for counts in (Counter(ab=2, c=1, never=0), pd.Series(["ab", "c", "ab"]).value_counts()):
        assert bytes(kind.train(counts)) == expected


def test_paths_are_read_with_their_options(tmp_path):
    for label in set(LABELS):
        lines = [text for text, own in zip(TEXTS, LABELS, strict=True) if own == label]
        (tmp_path / label).write_text("\n".join(lines), encoding="utf-16-le")
    model = Pst.train(sorted(tmp_path.iterdir()), labels=["one", "two"], encoding="UTF-16LE")
    assert bytes(model) == bytes(Pst.train(TEXTS, labels=LABELS))
    files = {label: tmp_path / label for label in LABELS}
    assert bytes(Pst.train(files, encoding="UTF-16LE")) == bytes(model)
    assert model.evaluate(list(files.values()), files, encoding="UTF-16LE")[0].value == 3
    with pytest.warns(strlearn.InputWarning, match="name of a file"):
        Pst.train([str(path) for path in files.values()])
    assert Pst.train([tmp_path / "two"], unit="bytes").score(b"m\0").unknown_symbols == 0
    assert Index.train(str(tmp_path / "two"), encoding="UTF-16LE").count("ss").occurrences == 2


def test_words_pairs_and_forms_give_the_models_of_a_corpus(tmp_path):
    assert Fuzzy.train(["we", "receive", "letters"]).correct("recieve")[0].word == "receive"
    words = {"receive": 5, "deceive": 2}
    (tmp_path / "words").write_text("receive 5\ndeceive 2\n")
    for data in (words, words.items(), pd.Series(words), tmp_path / "words"):
        assert bytes(Fuzzy.train(data)) == from_corpus(Fuzzy, "add_word", words.items())
    assert Fuzzy.train(["we\n", "letters\n"]).fix("We leters.") == "We letters."
    odd = pd.Series(["columns", "_packed"], index=["columns", "_packed"])
    assert Fuzzy.train(odd.value_counts()).correct_batch(odd).column("word") == list(odd)
    learned = Fuzzy.train(words, pairs={"recieve": "receive"}, text=["We receive letters."])
    assert learned.fix("We recieve leters.") == "We receive letters."

    pairs = [("cat", "kat"), ("cot", "kot"), ("ice", "ice")]
    frame = pd.DataFrame(pairs, columns=["source", "target"])[["target", "source"]]
    for data in (pairs, dict(pairs), np.array(pairs), frame):
        assert bytes(Rules.train(data)) == from_corpus(Rules, "add_pair", pairs)
    assert Rules.train(pairs).evaluate(frame).to_dict()["value"][:3] == [3, 3, 1]
    assert Rules.train(frame.source, labels=frame.target).apply("cab") == "kab"

    forms = [("walk", "walked", "V;PST"), ("talk", "talked", "V;PST")]
    assert bytes(Paradigms.train(forms)) == from_corpus(Paradigms, "add_form", forms)


@pytest.mark.parametrize(
    ("work", "cause"),
    [
        (lambda: Pst.train(pd.Series(["a", None])), "text of row 1"),
        (lambda: Pst.train(["a", "b"], labels=["x", np.nan]), "label of row 1 is missing"),
        (lambda: Pst.train(["a", "b"], labels=["x"]), "2 rows, but 1 labels"),
        (lambda: Pst.train([["open", "close"]]), "join tokens"),
        (lambda: Pst.train([["the cat", "en"]]), "make it a tuple"),
        (lambda: Rules.train({"cat": ["K", "AE", "T"]}), "set target_unit="),
        (lambda: Paradigms.train([("a", "b", "N")]).complete([("a", "", None)]), "tags of row 0"),
        (lambda: PstClassifier().fit(TEXTS, ["x", np.nan, "y"]), "row 1 is missing"),
        (lambda: PstClassifier().fit(TfidfVectorizer().fit_transform(TEXTS), LABELS), "vectorizer"),
        (lambda: Pst.train({"a": 0.5}), "not a whole number"),
        (lambda: Pst.train(pd.DataFrame({"label": ["x"], "body": ["a"]})), "rename those"),
        (lambda: Rules.train(pd.DataFrame({"right": ["k"], "wrong": ["c"]})), "rename those"),
        (lambda: Pst.train({"text": ["a"], "label": ["x"]}), "for columns"),
        (lambda: Pst.train({"a", "b"}, labels=["x", "y"]), "no order"),
        (lambda: Pst.train(["a"], columns="text=1"), "for reading files"),
        (lambda: Fuzzy.train(io.StringIO("we\n")), "splitlines"),
        (lambda: Pst.train(["a"]).score_batch(io.StringIO("a\n")), "splitlines"),
        (lambda: Pst.train(["a"]).score_batch(["a", None]), "text of row 1"),
        (lambda: Pst.train(["a"]).score(np.array([True])), "str or bytes"),
        (lambda: Rules.train(["ab", "cd"]), "must be .source, target."),
        (lambda: Fuzzy.train([("teh", "the")]), "pairs="),
        (lambda: Fuzzy.train(["a"]).with_options(words=["b"]), "word_list"),
        (lambda: Pst.train(["a"]).score_batch(pd.DataFrame({"text": ["a"]})), "one column"),
        (lambda: Pst.train(["a"]).score_batch(np.array([["a", "b"]])), "str or bytes"),
        (lambda: Pst.train(["a"]).score(np.float64("nan")), "str or bytes"),
    ],
)
def test_input_that_would_be_misread_is_refused(work, cause):
    with pytest.raises((TypeError, ValueError), match=cause):
        work()


@pytest.mark.parametrize(
    ("words", "cause"), [(["the 900", "garden\t40"], "end in a number"), ([__file__], "of a file")]
)
def test_words_that_were_meant_otherwise_are_doubted(words, cause):
    with pytest.warns(strlearn.InputWarning, match=cause):
        Fuzzy.train(words)
    warnings = []
    Fuzzy.train([*words, "Windows", "ice cream"], warning=warnings.append)
    Fuzzy.train(dict.fromkeys(words, 3), warning=warnings.append)
    assert warnings == []


def test_the_missing_forms_of_a_dataframe_are_completed():
    model = Paradigms.train([("walk", "walked", "V;PST"), ("talk", "talked", "V;PST")])
    cells = pd.DataFrame({"tags": ["V;PST"] * 2, "lemma": ["balk", "stalk"], "form": [None, ""]})
    assert list(model.complete(cells).column("form")) == ["balked", "stalked"]
    assert model.complete([iter([bytearray(b"balk"), b"", "V;PST"])])[0].form == "balked"


def test_columns_may_be_a_dict(tmp_path):
    (table := tmp_path / "t.csv").write_text("A,B\nx,the cat\ny,der Hund\nx,the dog\ny,die Kuh\n")
    spelled = Pst.train(table, columns="text=B,label=1")
    assert bytes(Pst.train(table, columns={"text": "B", "label": 1})) == bytes(spelled)


@pytest.mark.parametrize("work", [Pst.load, Fuzzy.train, Corpus().read_pairs])
def test_a_missing_file_is_both_kinds_of_error(work):
    with pytest.raises(FileNotFoundError, match="no/such") as caught:
        work(Path("no/such"))
    copy = pickle.loads(pickle.dumps(caught.value))
    assert isinstance(copy, strlearn.Error) and isinstance(copy, FileNotFoundError)
    assert (copy.status, copy.errno) == (strlearn.Status.IO, 2)


def test_results_make_a_dataframe_and_things_say_what_they_are():
    model = Pst.train(TEXTS, labels=LABELS)
    rows = model.classify_batch(pd.Series(["abra", "issi"]))
    pd.testing.assert_frame_equal(pd.DataFrame(rows), rows.to_pandas())
    assert rows.to_dict()["label"] == ["one", "two"]
    assert "labels=2" in repr(model) and "label='one'" in repr(model.with_options(label="one"))
    assert repr(model.score_batch(["a"] * 30)).endswith("and 10 more]")
    assert strlearn.__version__ == strlearn.library_version()


def test_threads_teach_one_adapting_model():
    shared, alone = (Pst.train(TEXTS).with_options(adapt=True) for _ in range(2))
    with ThreadPoolExecutor(4) as pool:
        list(pool.map(shared.score, ["xyzzy" * 500] * 40))
    alone.score_batch(["xyzzy" * 500] * 40)
    assert shared.score("xyzzy") == alone.score("xyzzy")


def test_the_hosts_signal_handlers_stay_as_they_were():
    def action(number):
        fields = (ctypes.c_uint64 * 19)()  # glibc's struct sigaction
        ctypes.CDLL(None).sigaction(number, None, fields)
        return fields[0], fields[17] & 0xFFFFFFFF

    old = signal.signal(signal.SIGUSR1, lambda *_: None)
    signal.siginterrupt(signal.SIGUSR1, False)
    faulthandler.register(signal.SIGINT, file=2, chain=True)
    before = action(signal.SIGUSR1), action(signal.SIGINT)
    Pst.train(TEXTS)
    after = action(signal.SIGUSR1), action(signal.SIGINT)
    faulthandler.unregister(signal.SIGINT)
    signal.signal(signal.SIGUSR1, old)
    assert after == before


def test_the_classifier_works_in_a_pipeline_a_cross_validation_and_a_search():
    # Only order tells the classes apart, and it takes a context of two to see it.
    texts = [word * length for length in range(2, 12) for word in ("AABB", "ABAB")]
    classes = [10, 2] * 10
    pipeline = Pipeline([("lower", FunctionTransformer(np.char.lower)), ("pst", PstClassifier())])
    assert cross_val_score(pipeline, texts, classes, scoring="roc_auc").min() == 1
    search = GridSearchCV(pipeline, {"pst__max_depth": np.array([2, 3])}).fit(texts, classes)
    best = pickle.loads(pickle.dumps(search.best_estimator_))
    assert best.predict(["ABABAB", "AABBAABB"]).tolist() == [2, 10]

    fitted = PstClassifier(fold="words").fit(pd.DataFrame({"body": TEXTS}), LABELS)
    shares = fitted.predict_proba(["issi", "123"])
    first, second = fitted.model_.classify("issi", top=0)
    assert shares[0, 1] / shares[0, 0] == pytest.approx(2 ** (first.log_odds - second.log_odds))
    assert shares[1] == pytest.approx([2 / 3, 1 / 3])
