"""Small files as users have them, each of which invites a silent misreading."""

import pytest


def first(rows, count):
    return [" ".join(row[:count]) for row in rows]


def test_a_covered_file_of_two_columns_is_completed(strlearn, files):
    files("complete-two-columns")
    strlearn.run("paradigm train -o m verbs.tsv")
    assert first(strlearn.rows("paradigm complete m ask.tsv"), 3) == [
        "talk talked V;PST",
        "kick kicks V;PRS;3;SG",
    ]


def test_conllu_plus_declares_its_columns(strlearn, files):
    files("conllu-plus-reordered")
    strlearn.run("rules train --column UPOS -o m t.conllup")
    assert strlearn.rows("rules apply m", stdin="goats waited") == [["goats waited", "NOUN VERB"]]


def test_spaces_in_conllu_forms_come_back_as_spaces(strlearn, files):
    files("conllu-space")
    strlearn.run("rules train --column LEMMA -o m a.conllu")
    assert strlearn.text("rules apply m a.conllu") == (strlearn.folder / "a.conllu").read_text()


@pytest.mark.parametrize(
    ("name", "dropped"),
    [("leipzig.tsv", 1), ("extra.csv", 1), ("decimal.tsv", 0), ("countfirst.csv", 0)],
)
def test_a_dictionarys_columns_are_found(strlearn, files, name, dropped):
    files("dictionary-columns-refused")
    assert strlearn.warnings("fuzzy train -o m", name).count("is dropped") == dropped
    assert strlearn.words() == {"the": 900, "garden": 40}


@pytest.mark.parametrize(
    ("name", "counts", "warning"),
    [
        ("ranked.txt", [900, 40, 30], "column 1 is dropped"),
        ("tagged.txt", [900, 40, 30], "column 3 is dropped"),
        ("thousands.tsv", [90000, 4100, 3200], "thousands.tsv:1: the comma of '90,000'"),
    ],
)
def test_three_fields_are_no_word_with_spaces(strlearn, files, name, counts, warning):
    files("three-fields-with-spaces")
    assert warning in strlearn.warnings("fuzzy train -o m", name)
    assert strlearn.words() == dict(zip(["the", "garden", "window"], counts, strict=True))


def test_a_fourth_column_is_dropped_and_arrows_are_pairs(strlearn, files):
    files("four-columns")
    assert "column 4 is dropped" in strlearn.warnings("paradigm train -o m forms.tsv")
    assert strlearn.rows("paradigm inflect m", stdin="talk") == [["talk", "talked", "V;PST"]]
    strlearn.run("fuzzy train -o m --pairs arrows.txt words.txt")
    assert strlearn.info()["pairs"] == "3"


def test_a_gap_breaks_a_word_and_training_says_so(strlearn, files):
    files("gap-breaks-context")
    done = strlearn.run("index count --alphabet dna aligned.fa ACGT GT")
    assert b"aligned.fa:1: the gap '-' ends a word" in done.stderr
    assert done.stdout.startswith(b"ACGT\t0\t") and b"\nGT\t1\t" in done.stdout


def test_a_header_sets_the_order(strlearn, files):
    files("header-order-ignored")
    strlearn.run("paradigm train -o m forms.tsv")
    assert first(strlearn.rows("paradigm analyze m", stdin="sang"), 3) == ["sang sing V;PST"]
    strlearn.run("fuzzy train -o m words.txt")
    assert dict(strlearn.rows("fuzzy eval m pairs.tsv"))["top-1"] == "1"
    for verb in ("fuzzy train -o x words.txt --pairs", "fuzzy eval m"):
        assert "in the dictionary" not in strlearn.warnings(verb, "pairs.tsv")
        swapped = strlearn.warnings(verb, "pairs.tsv", "--columns", "source=1,target=2")
        assert "pairs.tsv:2: no right word is in the dictionary" in swapped


@pytest.mark.parametrize(
    ("case", "page", "words"),
    [
        ("hocr-entities", "page.hocr", "Müller £20 5½"),
        ("hocr-html", "html5.hocr", "garden"),
        ("hocr-html", "nbsp.hocr", "garden window"),
        ("hocr-indic", "page.hocr", "नाम दिल"),
        ("hocr-rtl", "page.hocr", "חדול חדול"),
        ("hocr-spec", "alt.hocr", "hello"),
        ("hocr-spec", "line.hocr", "hello world"),
        ("hocr-spec", "html.hocr", "hello"),
        ("hocr-spec", "lower.hocr", "hello"),
        ("ocr-no-rows", "alto.xml", "garden"),
        ("ocr-no-rows", "page.xml", "garden"),
        ("ocr-no-rows", "lines.hocr", "garden window"),
    ],
)
@pytest.mark.parametrize("unit", ["chars", "graphemes"])
def test_the_words_of_a_page_are_corrected(strlearn, files, case, page, words, unit):
    files(case)
    strlearn.run(f"fuzzy train -o m --unit {unit} words.txt")
    rows = strlearn.rows("fuzzy correct m", page)
    assert " ".join(row[1] for row in rows) == words
    assert ("has no ocrx_word" in strlearn.warnings("fuzzy correct m", page)) == ("line" in page)
    memberships = {"hocr-indic": ["1", "1"], "hocr-rtl": ["0.49", "0.49"]}
    assert case not in memberships or [row[2][:4] for row in rows] == memberships[case]


def test_a_hunspell_dictionary_without_affixes_gives_its_stems(strlearn, files):
    files("hunspell-dic")
    assert "en.dic:2: there is no .aff file" in strlearn.warnings("fuzzy train -o m en.dic")
    assert set(strlearn.words()) == {"house", "horse", "housel", "horme", "home"}


@pytest.mark.parametrize("name", ["words.json", "oneline.json"])
def test_a_json_object_is_a_dictionary(strlearn, files, name):
    files("json-dictionary")
    assert strlearn.warnings("fuzzy train -o m", name) == ""
    assert strlearn.words() == {"garden": 40, "the": 900, "window": 30}


@pytest.mark.parametrize("name", ["ft.txt", "rows.csv"])
def test_rows_bring_their_own_labels(strlearn, files, name):
    files("labelled-rows")
    assert "labels of their own" in strlearn.warnings("pst train --label-by file -o m", name)
    assert strlearn.rows("pst classify m", stdin="der Kessel")[0][1] == "de"


def test_the_rows_of_a_session_are_one_sequence(strlearn, files):
    files("labelled-rows")
    strlearn.run("pst train --unit tokens -o m events.csv")
    assert first(strlearn.rows("pst score m events.csv"), 2) == ["s1 4", "s2 3"]


@pytest.mark.parametrize("names", ["corpus.en corpus.de", "en/train.txt de/train.txt"])
def test_files_of_one_name_get_labels_from_their_paths(strlearn, files, names):
    files("labels-merge")
    assert strlearn.warnings(f"pst train --label-by file -o m {names}") == ""
    rows = strlearn.rows("pst classify --top 0 m", stdin="wir gehen")
    assert [row[1] for row in rows] == ["de", "en"]


@pytest.mark.parametrize(
    ("name", "pairs", "source", "target"),
    [
        ("cmu-old.dict", "3", "TAB", "T AE1 B"),
        ("cmu-new.dict", "3", "tab", "T AE1 B"),
        ("mfa.dict", "2", "tab", "t a b"),
        ("slash.txt", "1", "the goat waits", "DET NOUN VERB"),
        ("chunk.txt", "1", "the goat", "B-NP I-NP"),
        ("plus.conllup", "1", "the goat", "DET NOUN"),
    ],
)
def test_lexicons_and_tagged_text_are_pairs(strlearn, files, name, pairs, source, target):
    files("lexicon-layouts")
    strlearn.run("rules train --target-unit tokens -o m", name)
    assert strlearn.info()["pairs"] == pairs
    assert strlearn.rows("rules apply m", stdin=source) == [[source, target]]


@pytest.mark.parametrize(("tags", "forms"), [("PL", ["cups"]), ("N;NOM", ["cup", "cups"])])
def test_a_filter_sees_inside_nested_tags(strlearn, files, tags, forms):
    files("nested-tags-filter")
    strlearn.run("paradigm train -o m nouns.tsv")
    rows = strlearn.rows("paradigm inflect m --tags", tags, stdin="cup")
    assert sorted(row[1] for row in rows) == forms
    assert "no cell of the model has the tags 'DU'" in strlearn.warnings(
        "paradigm inflect m --tags DU", stdin="cup"
    )


def test_separators_in_brackets_do_not_split_a_tag(strlearn, files):
    files("nested-tags-merged")
    strlearn.run("paradigm train -o m verbs.tsv")
    tags = "V;NOM(1,PL);ACC(2,SG)"
    assert strlearn.rows("paradigm analyze m", stdin="kamtu")[0][1:3] == ["kam", tags]
    for spelling in (tags, "ACC(SG;2);NOM(PL,1);V"):
        assert strlearn.rows("paradigm complete m", stdin=f"pir\t\t{spelling}")[0][1] == "pirtu"
    for wanted in ("NOM(1,PL)", "NOM(PL)"):
        rows = strlearn.rows("paradigm inflect m --tags", wanted, stdin="pir")
        assert rows == [["pir", "pirtu", tags]]


def test_rows_can_name_their_file(strlearn, files):
    files("no-file-in-output")
    strlearn.run("pst train --label-by file -o m en.txt de.txt")
    rows = strlearn.rows("pst classify --format whole --with-file m letter1.txt letter2.txt")
    assert [(row[1], row[-1]) for row in rows] == [("en", "letter1.txt"), ("de", "letter2.txt")]


@pytest.mark.parametrize(
    ("case", "command", "warning"),
    [
        (
            "phones-without-spaces",
            "rules train --target-unit tokens -o m lexicon.tsv",
            "lexicon.tsv:1: every target is a single token",
        ),
        ("prose-as-dictionary", "fuzzy train -o m story.txt", "use --text"),
    ],
)
def test_what_cannot_be_meant_gets_a_warning(strlearn, files, case, command, warning):
    files(case)
    assert warning in strlearn.warnings(command)


def test_one_missing_tag_does_not_end_tagging(strlearn, files):
    files("tagging-flips-off")
    assert "line 7" in strlearn.warnings("rules train --unit tokens -o m one-tag-missing.tsv")
    assert (strlearn.info()["tagging"], strlearn.info()["skipped"]) == ("on", "1")
    assert strlearn.rows("rules apply m", stdin="the heron waits")[0][1] == "DET NOUN VERB"


def test_a_tar_archive_is_named(strlearn, files):
    files("tar-message")
    assert "this file is a tar archive" in strlearn.error("pst train -o m a.tar.gz")


def test_a_reply_to_a_mail_is_no_fasta(strlearn, files):
    files("text-taken-for-fasta")
    strlearn.run("pst train -o m train.txt")
    assert first(strlearn.rows("pst score m reply.txt"), 1) == ["1", "2", "3", "4"]


@pytest.mark.parametrize("options", ["--unit tokens", ""])
def test_a_token_a_line_makes_sentences(strlearn, files, options):
    files("token-per-line")
    strlearn.run(f"rules train {options} -o m train.tsv")
    assert strlearn.info()["pairs"] == "7"
    output = strlearn.text("rules apply m query.txt")
    assert output.startswith("we\tPRON\nfish\tVERB\n\nthe\tDET\nfishes\t")
    assert output.split()[-1] in ("NOUN", "VERB")


def test_letters_that_training_never_saw_are_named(strlearn, files):
    files("unseen-letters")
    strlearn.run("rules train --target-unit tokens -o m lexicon.tsv")
    warning = "words.txt: lines 2-4: training never saw 'T', 'A', 'N', 'ä'"
    assert warning in strlearn.warnings("rules apply m words.txt")


def test_a_query_in_the_wrong_alphabet_is_reported(strlearn, files):
    files("wrong-alphabet-query")
    strlearn.run("pst train --alphabet dna --label-by file -o m at.fa gc.fa")
    warning = "protein.fa:1: the dna alphabet does not have 'E'"
    for verb in ("classify", "score", "score --positions --label at"):
        assert warning in strlearn.warnings(f"pst {verb} m protein.fa")
    assert "a GenBank record" in strlearn.error("pst classify m record.gb")
    assert "taken for FASTQ" in strlearn.warnings("pst classify m spaced.fastq")
    for name in ("commented.fa", "spaced.fastq"):
        assert first(strlearn.rows("pst classify m", name), 2) == ["r1 at"]
    assert strlearn.rows("pst classify m n.fa") == [["allN", "", "", "", "", "0"]]


def test_capitals_do_not_change_the_language_of_a_model_that_folds(strlearn, files):
    files("capitals")
    strlearn.run("pst train --label-by file --fold case -o m en.txt de.txt")
    quiet, loud = strlearn.rows(
        "pst classify m", stdin="we walk to the river\nWE WALK TO THE RIVER"
    )
    assert quiet[1] == "en" and quiet[1:] == loud[1:]


def test_unknown_words_are_counted_beside_their_cost(strlearn, files):
    files("unknown-word-cost")
    for corpus in ("small.txt", "large.txt"):
        strlearn.run("pst train --unit tokens -o m", corpus)
        assert strlearn.rows("pst score m q.txt")[0][-1] == "4"
        assert dict(strlearn.rows("pst eval m q.txt"))["unknown-symbols"] == "4"
