package strlearn;

import java.io.Serializable;
import java.nio.file.Path;
import java.util.List;

/** Inflection paradigms, learned from the forms of a corpus. A {@code top} of 0 means all. */
public final class Paradigms extends Model {
  static final int KIND = 4;
  private static final long serialVersionUID = 1L;

  Paradigms(long handle, Options options) {
    super(handle, options);
  }

  /** One place in an inflection table. An empty form is to be filled in. */
  public record Cell(String lemma, String form, String tags) implements Serializable {}

  /** A form, and the tags that its analyses must have. */
  public record TaggedForm(String form, String tags) implements Serializable {}

  /**
   * A form in one of a lemma's tables.
   *
   * @param input the lemma's place in the batch, from 0
   * @param form empty in the one row of a lemma that has no table
   * @param tags the cell's
   * @param rank the table's, from 1; or 0
   * @param score the table's probability; 1 for a known one
   * @param origin "known", "paradigm" or "transducer"
   */
  public record Inflection(
      int input, String form, String tags, int rank, double score, String origin)
      implements Serializable {
    /** With an empty origin. */
    public Inflection(int input, String form, String tags, int rank, double score) {
      this(input, form, tags, rank, score, "");
    }

    static Inflection of(Rows.Row row) {
      return new Inflection(
          (int) row.integer("input"),
          row.text("form"),
          row.text("tags"),
          (int) row.integer("rank"),
          row.number("score"),
          row.text("origin"));
    }
  }

  /**
   * A cell's form.
   *
   * @param form as given, or guessed; empty if there is no guess
   * @param score a probability; 1 if given or known; or NaN
   * @param origin "known", "paradigm" or "transducer"
   */
  public record Completion(String form, double score, String origin) implements Serializable {
    /** With an empty origin. */
    public Completion(String form, double score) {
      this(form, score, "");
    }

    static Completion of(Rows.Row row) {
      return new Completion(row.text("form"), row.number("score"), row.text("origin"));
    }
  }

  /**
   * A lemma and tags for a form.
   *
   * @param input the form's place in the batch, from 0
   * @param lemma empty in the one row of a form that has no analysis
   * @param tags the cell's
   * @param score 1 for a known word, else a probability; or NaN
   */
  public record Analysis(int input, String lemma, String tags, double score)
      implements Serializable {
    static Analysis of(Rows.Row row) {
      return new Analysis(
          (int) row.integer("input"), row.text("lemma"), row.text("tags"), row.number("score"));
    }
  }

  /**
   * A cell of a paradigm, spelled out.
   *
   * @param form the form
   * @param tags the cell's
   */
  public record GeneratedForm(String form, String tags) implements Serializable {
    static GeneratedForm of(Rows.Row row) {
      return new GeneratedForm(row.text("form"), row.text("tags"));
    }
  }

  /**
   * One variable of a way in which a form fits a cell.
   *
   * @param number the same for the rows of one way, from 1
   * @param paradigm from 1
   * @param tags the cell's
   * @param variable from 1; 0 if the paradigm has none
   * @param value the variable's
   */
  public record Match(int number, int paradigm, String tags, int variable, String value)
      implements Serializable {
    static Match of(Rows.Row row) {
      return new Match(
          (int) row.integer("number"),
          (int) row.integer("paradigm"),
          row.text("tags"),
          (int) row.integer("variable"),
          row.text("value"));
    }
  }

  /** Learns a model with the default options. */
  public static Paradigms train(Corpus corpus) {
    return train(corpus, Options.DEFAULTS);
  }

  /** Learns a model. Takes the kind's "train" options. */
  public static Paradigms train(Corpus corpus, Options options) {
    return (Paradigms) train(KIND, corpus, options);
  }

  /** Reads a model file of this kind. */
  public static Paradigms load(Path path) {
    return load(path, Options.DEFAULTS);
  }

  /** Reads a model file of this kind. Takes the "load" options. */
  public static Paradigms load(Path path, Options options) {
    return Model.load(path, options).as(Paradigms.class);
  }

  /** Copies the bytes of a model file of this kind. */
  public static Paradigms fromBytes(byte[] bytes) {
    return Model.fromBytes(bytes).as(Paradigms.class);
  }

  @Override
  public Paradigms withOptions(Options options) {
    return (Paradigms) super.withOptions(options);
  }

  @Override
  public Paradigms convert(Options options) {
    return (Paradigms) super.convert(options);
  }

  /** The forms of a lemma's likeliest tables, in the cells that have the tags, unless null. */
  public Rows<Inflection> inflect(String lemma, String tags, int top) {
    byte[] bytes = Text.encode(lemma);
    return ask(
        table -> table.rows(Inflection::of),
        (query, table, error) ->
            Lib.stl_paradigm_inflect(
                query, bytes, bytes.length, Text.terminated(tags), unsigned(top), table, error));
  }

  /** The rows of {@link #inflect} for each lemma in turn. */
  public Rows<Inflection> inflectBatch(List<String> lemmas, String tags, int top) {
    return askBatch(
        lemmas,
        table -> table.rows(Inflection::of),
        (query, batch, table, error) ->
            Lib.stl_paradigm_inflect_batch(
                query,
                batch.bytes(),
                batch.offsets(),
                batch.size(),
                Text.terminated(tags),
                unsigned(top),
                table,
                error));
  }

  /** Fills the empty forms of partial tables, and gives a row for each cell. */
  public Rows<Completion> complete(List<Cell> cells) {
    List<String> texts =
        cells.stream().flatMap(cell -> List.of(cell.lemma, cell.form, cell.tags).stream()).toList();
    return askBatch(
        texts,
        table -> table.rows(Completion::of),
        (query, batch, table, error) ->
            Lib.stl_paradigm_complete(
                query, batch.bytes(), batch.offsets(), batch.size(), table, error));
  }

  /** A form's likeliest lemmas and tags, known words first. */
  public Rows<Analysis> analyze(String form, int top) {
    byte[] bytes = Text.encode(form);
    return ask(
        table -> table.rows(Analysis::of),
        (query, table, error) ->
            Lib.stl_paradigm_analyze(query, bytes, bytes.length, unsigned(top), table, error));
  }

  /** The rows of {@link #analyze} for each form in turn. */
  public Rows<Analysis> analyzeBatch(List<String> forms, int top) {
    return askBatch(
        forms,
        table -> table.rows(Analysis::of),
        (query, batch, table, error) ->
            Lib.stl_paradigm_analyze_batch(
                query, batch.bytes(), batch.offsets(), batch.size(), unsigned(top), table, error));
  }

  /** As {@link #analyzeBatch}, for forms whose tags are partly known. */
  public Rows<Analysis> analyzeTagged(List<TaggedForm> forms, int top) {
    return askBatch(
        forms.stream().flatMap(each -> List.of(each.form, each.tags).stream()).toList(),
        table -> table.rows(Analysis::of),
        (query, batch, table, error) ->
            Lib.stl_paradigm_analyze_tagged(
                query, batch.bytes(), batch.offsets(), batch.size(), unsigned(top), table, error));
  }

  /** Spells out a paradigm, numbered from 1, with values for its variables. */
  public Rows<GeneratedForm> generate(int paradigm, List<String> values) {
    return askBatch(
        values,
        table -> table.rows(GeneratedForm::of),
        (query, batch, table, error) ->
            Lib.stl_paradigm_generate(
                query,
                batch.bytes(),
                batch.offsets(),
                batch.size(),
                unsigned(paradigm),
                table,
                error));
  }

  /** The first {@code limit} ways, or with 0 all, in which a form fits a cell of a paradigm. */
  public Rows<Match> match(String form, int limit) {
    byte[] bytes = Text.encode(form);
    return ask(
        table -> table.rows(Match::of),
        (query, table, error) ->
            Lib.stl_paradigm_match(query, bytes, bytes.length, unsigned(limit), table, error));
  }

  /** Compares the model's tables and analyses with the forms of a corpus. */
  public Rows<Figure> evaluate(Corpus corpus) {
    return figures(corpus);
  }
}
