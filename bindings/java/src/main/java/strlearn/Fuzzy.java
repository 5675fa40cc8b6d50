package strlearn;

import java.io.Serializable;
import java.nio.file.Path;
import java.util.List;

/**
 * A dictionary that corrects, learned from the words and any pairs of a corpus. A {@code top} of 0
 * means every word that reaches the query option "min-membership".
 */
public final class Fuzzy extends Model {
  static final int KIND = 5;
  private static final long serialVersionUID = 1L;

  Fuzzy(long handle, Options options) {
    super(handle, options);
  }

  /**
   * A symbol that may stand at one position of a fuzzy string.
   *
   * @param position from 0, rising without a gap
   * @param symbol one symbol
   * @param membership how likely it is, from 0 to 1
   */
  public record Alternative(int position, String symbol, double membership)
      implements Serializable {}

  /**
   * A word for an input.
   *
   * @param input the input's place in the batch, from 0
   * @param word empty in the one row of an input that has no candidate
   * @param membership above 0 and at most 1; or NaN
   * @param score that times a power of the word's probability
   */
  public record Correction(int input, String word, double membership, double score)
      implements Serializable {
    static Correction of(Rows.Row row) {
      return new Correction(
          (int) row.integer("input"),
          row.text("word"),
          row.number("membership"),
          row.number("score"));
    }
  }

  /**
   * A correction to running text.
   *
   * @param input the text's place in the batch, from 0
   * @param line from 1
   * @param offset the bytes of the whole text before it, in UTF-8
   * @param old what stands there
   * @param replacement what replaces it
   * @param confidence the model's probability that it is right
   */
  public record Change(
      int input, long line, long offset, String old, String replacement, double confidence)
      implements Serializable {
    static Change of(Rows.Row row) {
      return new Change(
          (int) row.integer("input"),
          row.integer("line"),
          row.integer("offset"),
          row.text("old"),
          row.text("new"),
          row.number("confidence"));
    }
  }

  /** Learns a model with the default options. */
  public static Fuzzy train(Corpus corpus) {
    return train(corpus, Options.DEFAULTS);
  }

  /** Learns a model. Takes the kind's "train" options. */
  public static Fuzzy train(Corpus corpus, Options options) {
    return (Fuzzy) train(KIND, corpus, options);
  }

  /** Reads a model file of this kind. */
  public static Fuzzy load(Path path) {
    return load(path, Options.DEFAULTS);
  }

  /** Reads a model file of this kind. Takes the "load" options. */
  public static Fuzzy load(Path path, Options options) {
    return Model.load(path, options).as(Fuzzy.class);
  }

  /** Copies the bytes of a model file of this kind. */
  public static Fuzzy fromBytes(byte[] bytes) {
    return Model.fromBytes(bytes).as(Fuzzy.class);
  }

  @Override
  public Fuzzy withOptions(Options options) {
    return (Fuzzy) super.withOptions(options);
  }

  @Override
  public Fuzzy convert(Options options) {
    return (Fuzzy) super.convert(options);
  }

  /** The words of highest score for a noisy one. */
  public Rows<Correction> correct(String text, int top) {
    byte[] bytes = Text.encode(text);
    return ask(
        table -> table.rows(Correction::of),
        (query, table, error) ->
            Lib.stl_fuzzy_correct(query, bytes, bytes.length, unsigned(top), table, error));
  }

  /** The rows of {@link #correct} for each word in turn. */
  public Rows<Correction> correctBatch(List<String> texts, int top) {
    return askBatch(
        texts,
        table -> table.rows(Correction::of),
        (query, batch, table, error) ->
            Lib.stl_fuzzy_correct_batch(
                query, batch.bytes(), batch.offsets(), batch.size(), unsigned(top), table, error));
  }

  /** The words of highest score that begin with something like the text. */
  public Rows<Correction> complete(String text, int top) {
    byte[] bytes = Text.encode(text);
    return ask(
        table -> table.rows(Correction::of),
        (query, table, error) ->
            Lib.stl_fuzzy_complete(query, bytes, bytes.length, unsigned(top), table, error));
  }

  /** The rows of {@link #complete} for each beginning in turn. */
  public Rows<Correction> completeBatch(List<String> texts, int top) {
    return askBatch(
        texts,
        table -> table.rows(Correction::of),
        (query, batch, table, error) ->
            Lib.stl_fuzzy_complete_batch(
                query, batch.bytes(), batch.offsets(), batch.size(), unsigned(top), table, error));
  }

  /** Corrects a fuzzy string. */
  public Rows<Correction> correctUncertain(List<Alternative> string, int top) {
    List<Alternative> fixed = List.copyOf(string);
    long[] positions = fixed.stream().mapToLong(Alternative::position).toArray();
    double[] memberships = fixed.stream().mapToDouble(Alternative::membership).toArray();
    return askBatch(
        fixed.stream().map(Alternative::symbol).toList(),
        table -> table.rows(Correction::of),
        (query, batch, table, error) ->
            Lib.stl_fuzzy_correct_uncertain(
                query,
                batch.bytes(),
                batch.offsets(),
                batch.size(),
                positions,
                memberships,
                unsigned(top),
                table,
                error));
  }

  /**
   * Corrects a fuzzy string or a word from OCR, in JSON as {@link RecordReader#inputs} gives it.
   */
  public Rows<Correction> correctJson(String json, int top) {
    byte[] bytes = Text.encode(json);
    return ask(
        table -> table.rows(Correction::of),
        (query, table, error) ->
            Lib.stl_fuzzy_correct_json(query, bytes, bytes.length, unsigned(top), table, error));
  }

  /** The rows of {@link #correctJson} for each text in turn. */
  public Rows<Correction> correctJsonBatch(List<String> jsons, int top) {
    return askBatch(
        jsons,
        table -> table.rows(Correction::of),
        (query, batch, table, error) ->
            Lib.stl_fuzzy_correct_json_batch(
                query, batch.bytes(), batch.offsets(), batch.size(), unsigned(top), table, error));
  }

  /** The text with the best reading of each sentence. */
  public String fix(String text) {
    byte[] bytes = Text.encode(text);
    return ask(
        Table::onlyText,
        (query, table, error) -> Lib.stl_fuzzy_fix(query, bytes, bytes.length, table, error));
  }

  /** Fixes each text. */
  public List<String> fixBatch(List<String> texts) {
    return askBatch(
        texts,
        Table::allTexts,
        (query, batch, table, error) ->
            Lib.stl_fuzzy_fix_batch(
                query, batch.bytes(), batch.offsets(), batch.size(), table, error));
  }

  /** What {@link #fix} would change, in order. */
  public Rows<Change> changes(String text) {
    byte[] bytes = Text.encode(text);
    return ask(
        table -> table.rows(Change::of),
        (query, table, error) -> Lib.stl_fuzzy_changes(query, bytes, bytes.length, table, error));
  }

  /** The rows of {@link #changes} for each text in turn. */
  public Rows<Change> changesBatch(List<String> texts) {
    return askBatch(
        texts,
        table -> table.rows(Change::of),
        (query, batch, table, error) ->
            Lib.stl_fuzzy_changes_batch(
                query, batch.bytes(), batch.offsets(), batch.size(), table, error));
  }

  /** The text with spaces put between its words. */
  public String segment(String text) {
    byte[] bytes = Text.encode(text);
    return ask(
        Table::onlyText,
        (query, table, error) -> Lib.stl_fuzzy_segment(query, bytes, bytes.length, table, error));
  }

  /** Segments each text. */
  public List<String> segmentBatch(List<String> texts) {
    return askBatch(
        texts,
        Table::allTexts,
        (query, batch, table, error) ->
            Lib.stl_fuzzy_segment_batch(
                query, batch.bytes(), batch.offsets(), batch.size(), table, error));
  }

  /** Starts a text that arrives in pieces. It goes on working after the model is closed. */
  public FuzzyStream stream() {
    return use(model -> new FuzzyStream(model, options()));
  }

  /** Corrects the wrong word of each pair of a corpus, and compares with the right one. */
  public Rows<Figure> evaluate(Corpus corpus) {
    return figures(corpus);
  }
}
