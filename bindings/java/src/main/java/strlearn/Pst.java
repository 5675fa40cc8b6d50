package strlearn;

import java.io.Serializable;
import java.nio.file.Path;
import java.util.List;

/**
 * One probabilistic suffix tree, or one for each label of a corpus of sequences. Methods that need
 * a single tree fail on several, unless the query option "label" picks one. A {@code top} of 0
 * means all.
 */
public final class Pst extends Model {
  static final int KIND = 2;
  private static final long serialVersionUID = 1L;

  Pst(long handle, Options options) {
    super(handle, options);
  }

  /** What a symbol is. */
  public enum SymbolKind {
    /** A symbol of the alphabet. */
    LETTER,
    /** The end of the sequence. */
    END,
    /** Anything outside the alphabet. */
    UNKNOWN,
    /** An ambiguity code, which is not scored. */
    SKIPPED;

    static SymbolKind of(long code) {
      return code < values().length ? values()[(int) code] : UNKNOWN;
    }
  }

  /**
   * A sequence's log loss.
   *
   * @param symbols those scored, the end marker among them
   * @param bits -log2 of the probability
   * @param bitsPerSymbol NaN if no symbol was scored
   * @param worstBits the loss of the least expected symbol, or NaN
   * @param worstPosition its place, from 1; or 0
   * @param label whose tree this is, the best if there are several
   * @param unknownSymbols the sequence's symbols that are outside the alphabet
   */
  public record Score(
      long symbols,
      double bits,
      double bitsPerSymbol,
      double worstBits,
      long worstPosition,
      String label,
      long unknownSymbols)
      implements Serializable {
    /** With no unknown symbols. */
    public Score(
        long symbols,
        double bits,
        double bitsPerSymbol,
        double worstBits,
        long worstPosition,
        String label) {
      this(symbols, bits, bitsPerSymbol, worstBits, worstPosition, label, 0);
    }

    static Score of(Rows.Row row) {
      return new Score(
          row.integer("symbols"),
          row.number("bits"),
          row.number("bits_per_symbol"),
          row.number("worst_bits"),
          row.integer("worst_position"),
          row.text("label"),
          row.integer("unknown_symbols"));
    }
  }

  /**
   * The loss of one symbol.
   *
   * @param symbol as it stands in the sequence, after normalisation
   * @param bits 0 if it is skipped
   * @param kind tells a marker from a letter that is spelled like it
   */
  public record Position(String symbol, double bits, SymbolKind kind) implements Serializable {
    static Position of(Rows.Row row) {
      return new Position(
          row.text("symbol"), row.number("bits"), SymbolKind.of(row.integer("kind")));
    }
  }

  /**
   * A label for a sequence.
   *
   * @param input the sequence's place in the batch, from 0
   * @param label empty if no symbol was scored, or below the query option "min-log-odds"
   * @param bitsPerSymbol under that label's tree, or NaN
   * @param margin the next label's bits a symbol less these, or NaN
   * @param logOdds the bits in all saved over plain symbol frequencies, or NaN
   * @param unknownSymbols the sequence's symbols that are outside the alphabet
   * @param reversed whether these are the bits of the reverse complement
   */
  public record Classification(
      int input,
      String label,
      double bitsPerSymbol,
      double margin,
      double logOdds,
      long unknownSymbols,
      boolean reversed)
      implements Serializable {
    /** With NaN for log odds and no unknown symbols, and not reversed. */
    public Classification(int input, String label, double bitsPerSymbol, double margin) {
      this(input, label, bitsPerSymbol, margin, Double.NaN, 0, false);
    }

    static Classification of(Rows.Row row) {
      return new Classification(
          (int) row.integer("input"),
          row.text("label"),
          row.number("bits_per_symbol"),
          row.number("margin"),
          row.number("log_odds"),
          row.integer("unknown_symbols"),
          row.integer("reversed") != 0);
    }
  }

  /**
   * A next symbol.
   *
   * @param input the context's place in the batch, from 0
   * @param symbol the symbol
   * @param probability its probability
   * @param kind tells a marker from a letter that is spelled like it
   */
  public record Prediction(int input, String symbol, double probability, SymbolKind kind)
      implements Serializable {
    static Prediction of(Rows.Row row) {
      return new Prediction(
          (int) row.integer("input"),
          row.text("symbol"),
          row.number("probability"),
          SymbolKind.of(row.integer("kind")));
    }
  }

  /**
   * A drawn sequence.
   *
   * @param sequence tokens are joined by spaces
   * @param ended false if it was cut off
   */
  public record Sample(String sequence, boolean ended) implements Serializable {
    static Sample of(Rows.Row row) {
      return new Sample(row.text("sequence"), row.integer("ended") != 0);
    }
  }

  /** Learns a model with the default options. */
  public static Pst train(Corpus corpus) {
    return train(corpus, Options.DEFAULTS);
  }

  /** Learns a model. Takes the kind's "train" options. */
  public static Pst train(Corpus corpus, Options options) {
    return (Pst) train(KIND, corpus, options);
  }

  /** Reads a model file of this kind. */
  public static Pst load(Path path) {
    return load(path, Options.DEFAULTS);
  }

  /** Reads a model file of this kind. Takes the "load" options. */
  public static Pst load(Path path, Options options) {
    return Model.load(path, options).as(Pst.class);
  }

  /** Copies the bytes of a model file of this kind. */
  public static Pst fromBytes(byte[] bytes) {
    return Model.fromBytes(bytes).as(Pst.class);
  }

  @Override
  public Pst withOptions(Options options) {
    return (Pst) super.withOptions(options);
  }

  @Override
  public Pst convert(Options options) {
    return (Pst) super.convert(options);
  }

  /** A sequence's log loss. */
  public Score score(String text) {
    byte[] bytes = Text.encode(text);
    return ask(
        table -> table.rows(Score::of).get(0),
        (query, table, error) -> Lib.stl_pst_score(query, bytes, bytes.length, table, error));
  }

  /** Scores each sequence. */
  public Rows<Score> scoreBatch(List<String> texts) {
    return askBatch(
        texts,
        table -> table.rows(Score::of),
        (query, batch, table, error) ->
            Lib.stl_pst_score_batch(
                query, batch.bytes(), batch.offsets(), batch.size(), table, error));
  }

  /** The loss of each symbol and of the end, under a single tree. */
  public Rows<Position> scorePositions(String text) {
    byte[] bytes = Text.encode(text);
    return ask(
        table -> table.rows(Position::of),
        (query, table, error) ->
            Lib.stl_pst_score_positions(query, bytes, bytes.length, table, error));
  }

  /** The labels under which a sequence is likeliest. */
  public Rows<Classification> classify(String text, int top) {
    byte[] bytes = Text.encode(text);
    return ask(
        table -> table.rows(Classification::of),
        (query, table, error) ->
            Lib.stl_pst_classify(query, bytes, bytes.length, unsigned(top), table, error));
  }

  /** The rows of {@link #classify} for each sequence in turn. */
  public Rows<Classification> classifyBatch(List<String> texts, int top) {
    return askBatch(
        texts,
        table -> table.rows(Classification::of),
        (query, batch, table, error) ->
            Lib.stl_pst_classify_batch(
                query, batch.bytes(), batch.offsets(), batch.size(), unsigned(top), table, error));
  }

  /** The likeliest symbols after the start of a sequence, under a single tree. */
  public Rows<Prediction> predict(String context, int top) {
    byte[] bytes = Text.encode(context);
    return ask(
        table -> table.rows(Prediction::of),
        (query, table, error) ->
            Lib.stl_pst_predict(query, bytes, bytes.length, unsigned(top), table, error));
  }

  /** The rows of {@link #predict} for each context in turn. */
  public Rows<Prediction> predictBatch(List<String> contexts, int top) {
    return askBatch(
        contexts,
        table -> table.rows(Prediction::of),
        (query, batch, table, error) ->
            Lib.stl_pst_predict_batch(
                query, batch.bytes(), batch.offsets(), batch.size(), unsigned(top), table, error));
  }

  /**
   * Draws {@code count} of the seed's endless series of sequences, from number {@code first} on.
   * Each starts with the query option "prefix", which does not count towards {@code maxLength}.
   */
  public Rows<Sample> sample(long seed, long first, int count, long maxLength) {
    return ask(
        table -> table.rows(Sample::of),
        (query, table, error) ->
            Lib.stl_pst_sample(
                query, seed, unsigned(first), unsigned(count), unsigned(maxLength), table, error));
  }

  /** The log loss of a corpus, and if it has labels, how well they are told apart. */
  public Rows<Figure> evaluate(Corpus corpus) {
    return figures(corpus);
  }

  /** Starts a sequence that arrives in pieces. It goes on working after the model is closed. */
  public PstStream stream() {
    return use(model -> new PstStream(model, options()));
  }
}
