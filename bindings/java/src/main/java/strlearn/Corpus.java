package strlearn;

import java.nio.file.Path;
import java.util.List;
import java.util.function.LongFunction;

/**
 * Records to learn from. Threads may learn from it at once; a change waits for them. A file is
 * added whole, or on failure not at all.
 */
public final class Corpus implements AutoCloseable {
  private final Guarded records =
      new Guarded(
          "corpus",
          Lib::stl_corpus_destroy,
          made -> Calls.call(error -> Lib.stl_corpus_create(made, error)));

  /** Makes an empty corpus. */
  public Corpus() {}

  /** Adds a sequence. The label names its class, unless it is null. */
  public Corpus addSequence(String text, String label) {
    byte[] bytes = Text.encode(text);
    return add(
        (corpus, error) ->
            Lib.stl_corpus_add_sequence(
                corpus, bytes, bytes.length, Text.terminated(label), error));
  }

  /** Adds sequences with one label, or with null none. */
  public Corpus addSequences(List<String> texts, String label) {
    Batch batch = Batch.of(texts);
    return add(
        (corpus, error) ->
            Lib.stl_corpus_add_sequence_batch(
                corpus,
                batch.bytes(),
                batch.offsets(),
                batch.size(),
                Text.terminated(label),
                error));
  }

  /** Adds a string and what it should become. */
  public Corpus addPair(String source, String target) {
    byte[] from = Text.encode(source);
    byte[] to = Text.encode(target);
    return add(
        (corpus, error) ->
            Lib.stl_corpus_add_pair(corpus, from, from.length, to, to.length, error));
  }

  /** Adds a class of symbols for rules to test. White space separates its members. */
  public Corpus addClass(String name, String members) {
    byte[] bytes = Text.encode(members);
    return add(
        (corpus, error) ->
            Lib.stl_corpus_add_class(corpus, Text.terminated(name), bytes, bytes.length, error));
  }

  /** Adds an inflected form. */
  public Corpus addForm(String lemma, String form, String tags) {
    byte[] from = Text.encode(lemma);
    byte[] to = Text.encode(form);
    return add(
        (corpus, error) ->
            Lib.stl_corpus_add_form(
                corpus, from, from.length, to, to.length, Text.terminated(tags), error));
  }

  /** Adds a dictionary word. The counts of equal words add up. */
  public Corpus addWord(String word, long count) {
    byte[] bytes = Text.encode(word);
    return add(
        (corpus, error) ->
            Lib.stl_corpus_add_word(corpus, bytes, bytes.length, Model.unsigned(count), error));
  }

  /**
   * Sets the membership of observing up to two symbols for up to two letters. With a prefix that is
   * not empty it holds only directly after that beginning of a word; "^" is the very start.
   */
  public Corpus addConfusion(String observed, String intended, double membership, String prefix) {
    byte[] seen = Text.encode(observed);
    byte[] meant = Text.encode(intended);
    byte[] after = Text.encode(prefix);
    return add(
        (corpus, error) ->
            Lib.stl_corpus_add_confusion(
                corpus,
                seen,
                seen.length,
                meant,
                meant.length,
                membership,
                after,
                after.length,
                error));
  }

  /** Adds clean running text, whose words and their order a {@link Fuzzy} learns. */
  public Corpus addText(String text) {
    byte[] bytes = Text.encode(text);
    return add((corpus, error) -> Lib.stl_corpus_add_text(corpus, bytes, bytes.length, error));
  }

  /** Adds the sequences of a file with one label. Takes the "read.sequences" options. */
  public Corpus readSequences(Path path, String label, Options options) {
    return read(
        options,
        (corpus, chosen, error) ->
            Lib.stl_corpus_read_sequences(
                corpus, Text.path(path), Text.terminated(label), chosen, error));
  }

  /** Adds the pairs of a table or of CoNLL-U. Takes the "read.pairs" options. */
  public Corpus readPairs(Path path, Options options) {
    return read(
        options,
        (corpus, chosen, error) ->
            Lib.stl_corpus_read_pairs(corpus, Text.path(path), chosen, error));
  }

  /** Adds the classes of a file. Takes the "read.classes" options. */
  public Corpus readClasses(Path path, Options options) {
    return read(
        options,
        (corpus, chosen, error) ->
            Lib.stl_corpus_read_classes(corpus, Text.path(path), chosen, error));
  }

  /** Adds the inflected forms of a file. Takes the "read.forms" options. */
  public Corpus readForms(Path path, Options options) {
    return read(
        options,
        (corpus, chosen, error) ->
            Lib.stl_corpus_read_forms(corpus, Text.path(path), chosen, error));
  }

  /** Adds the words of a dictionary. Takes the "read.words" options. */
  public Corpus readWords(Path path, Options options) {
    return read(
        options,
        (corpus, chosen, error) ->
            Lib.stl_corpus_read_words(corpus, Text.path(path), chosen, error));
  }

  /** Adds the confusions of a table. Takes the "read.confusions" options. */
  public Corpus readConfusions(Path path, Options options) {
    return read(
        options,
        (corpus, chosen, error) ->
            Lib.stl_corpus_read_confusions(corpus, Text.path(path), chosen, error));
  }

  /** Adds a file as one running text. Takes the "read.sequences" options. */
  public Corpus readText(Path path, Options options) {
    return read(
        options,
        (corpus, chosen, error) ->
            Lib.stl_corpus_read_text(corpus, Text.path(path), chosen, error));
  }

  @Override
  public void close() {
    records.close();
  }

  <T> T reading(LongFunction<T> work) {
    return records.reading(work);
  }

  private Corpus add(Calls.OfOne function) {
    records.changing(corpus -> Calls.call(error -> function.call(corpus, error)));
    return this;
  }

  private Corpus read(Options options, Calls.OfTwo function) {
    records.changing(
        corpus -> Calls.callWith(options, (chosen, error) -> function.call(corpus, chosen, error)));
    return this;
  }
}
