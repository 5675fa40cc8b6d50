package strlearn;

import java.io.Serializable;
import java.nio.file.Path;
import java.util.List;

/** Ordered rewrite rules, learned from the pairs of a corpus or compiled from text. */
public final class Rules extends Model {
  static final int KIND = 3;
  private static final long serialVersionUID = 1L;

  Rules(long handle, Options options) {
    super(handle, options);
  }

  /**
   * A rule that scores best.
   *
   * @param score the positive evidence less the negative
   * @param positive places where the target has what the rule writes
   * @param negative places where it has what the rule replaces
   * @param rule as the text export writes it
   */
  public record BestRule(long score, long positive, long negative, String rule)
      implements Serializable {
    static BestRule of(Rows.Row row) {
      return new BestRule(
          row.integer("score"), row.integer("positive"), row.integer("negative"), row.text("rule"));
    }
  }

  /**
   * What a rule rewrote.
   *
   * @param number the rule's place in the list, from 1
   * @param position the first input symbol that it rewrote, from 1
   * @param before what stood there
   * @param after what it wrote
   * @param rule as the text export writes it
   */
  public record Firing(int number, int position, String before, String after, String rule)
      implements Serializable {
    static Firing of(Rows.Row row) {
      return new Firing(
          (int) row.integer("number"),
          (int) row.integer("position"),
          row.text("before"),
          row.text("after"),
          row.text("rule"));
    }
  }

  /**
   * One of a string's likeliest outputs.
   *
   * @param input the string's place in the batch, from 0
   * @param output the output
   * @param rank from 1
   * @param score a probability; 1 for a word that the model lists
   * @param origin "rules" if they give this output too, else "ranker"
   */
  public record RankedOutput(int input, String output, int rank, double score, String origin)
      implements Serializable {
    static RankedOutput of(Rows.Row row) {
      return new RankedOutput(
          (int) row.integer("input"),
          row.text("output"),
          (int) row.integer("rank"),
          row.number("score"),
          row.text("origin"));
    }
  }

  /** Learns a model with the default options. */
  public static Rules train(Corpus corpus) {
    return train(corpus, Options.DEFAULTS);
  }

  /** Learns a model. Takes the kind's "train" options. */
  public static Rules train(Corpus corpus, Options options) {
    return (Rules) train(KIND, corpus, options);
  }

  /** Reads a model file of this kind. */
  public static Rules load(Path path) {
    return load(path, Options.DEFAULTS);
  }

  /** Reads a model file of this kind. Takes the "load" options. */
  public static Rules load(Path path, Options options) {
    return Model.load(path, options).as(Rules.class);
  }

  /** Copies the bytes of a model file of this kind. */
  public static Rules fromBytes(byte[] bytes) {
    return Model.fromBytes(bytes).as(Rules.class);
  }

  @Override
  public Rules withOptions(Options options) {
    return (Rules) super.withOptions(options);
  }

  @Override
  public Rules convert(Options options) {
    return (Rules) super.convert(options);
  }

  /** Reads rules in the syntax of the text export. Takes the "rules.compile" options. */
  public static Rules compile(String text, Options options) {
    byte[] bytes = Text.encode(text);
    return (Rules)
        make(
            made ->
                Calls.callWith(
                    options,
                    (chosen, error) ->
                        Lib.stl_rules_compile(bytes, bytes.length, chosen, made, error)),
            Options.DEFAULTS);
  }

  /** The single rules that score best on the pairs of a corpus. Takes the "rules.best" options. */
  public static Rows<BestRule> best(Corpus corpus, Options options) {
    try (Table table = new Table()) {
      return corpus.reading(
          records -> {
            Calls.callWith(
                options,
                (chosen, error) -> Lib.stl_rules_best(records, chosen, table.handle(), error));
            return table.rows(BestRule::of);
          });
    }
  }

  /** Rewrites a string. */
  public String apply(String text) {
    byte[] bytes = Text.encode(text);
    return ask(
        Table::onlyText,
        (query, table, error) -> Lib.stl_rules_apply(query, bytes, bytes.length, table, error));
  }

  /** Rewrites each string. */
  public List<String> applyBatch(List<String> texts) {
    return askBatch(
        texts,
        Table::allTexts,
        (query, batch, table, error) ->
            Lib.stl_rules_apply_batch(
                query, batch.bytes(), batch.offsets(), batch.size(), table, error));
  }

  /** A string's likeliest outputs, or with 0 all. Needs a model trained with ranker on. */
  public Rows<RankedOutput> rank(String text, int top) {
    byte[] bytes = Text.encode(text);
    return ask(
        table -> table.rows(RankedOutput::of),
        (query, table, error) ->
            Lib.stl_rules_rank(query, bytes, bytes.length, unsigned(top), table, error));
  }

  /** The rows of {@link #rank} for each string in turn. */
  public Rows<RankedOutput> rankBatch(List<String> texts, int top) {
    return askBatch(
        texts,
        table -> table.rows(RankedOutput::of),
        (query, batch, table, error) ->
            Lib.stl_rules_rank_batch(
                query, batch.bytes(), batch.offsets(), batch.size(), unsigned(top), table, error));
  }

  /** Tags whole sentences of CoNLL-U. */
  public String annotate(String conllu) {
    byte[] bytes = Text.encode(conllu);
    return ask(
        Table::onlyText,
        (query, table, error) -> Lib.stl_rules_annotate(query, bytes, bytes.length, table, error));
  }

  /** Tags each text of CoNLL-U. */
  public List<String> annotateBatch(List<String> conllus) {
    return askBatch(
        conllus,
        Table::allTexts,
        (query, batch, table, error) ->
            Lib.stl_rules_annotate_batch(
                query, batch.bytes(), batch.offsets(), batch.size(), table, error));
  }

  /** Each time that a rule fires on a string, in order. */
  public Rows<Firing> explain(String text) {
    byte[] bytes = Text.encode(text);
    return ask(
        table -> table.rows(Firing::of),
        (query, table, error) -> Lib.stl_rules_explain(query, bytes, bytes.length, table, error));
  }

  /** Compares the rewritten sources of a corpus with its targets. */
  public Rows<Figure> evaluate(Corpus corpus) {
    return figures(corpus);
  }
}
