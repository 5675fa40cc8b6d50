package strlearn;

import java.io.Serializable;
import java.nio.file.Path;
import java.util.Iterator;
import java.util.List;
import java.util.NoSuchElementException;

/** Knows how often any word occurs in the sequences of a corpus, and what follows it. */
public final class Index extends Model {
  static final int KIND = 1;
  private static final long serialVersionUID = 1L;
  // Enough to hide the cost of a call, and few enough that the query, which has the list, is kept.
  private static final int PAGE_ROWS = 4096;

  Index(long handle, Options options) {
    super(handle, options);
  }

  /**
   * How often a word occurs.
   *
   * @param occurrences which may overlap
   * @param probability those over the places where a word of its length fits
   * @param overlapProbability those over the most that could fit
   */
  public record Count(long occurrences, double probability, double overlapProbability)
      implements Serializable {
    static Count of(Rows.Row row) {
      return new Count(
          row.integer("occurrences"), row.number("probability"), row.number("overlap_probability"));
    }
  }

  /**
   * A symbol that follows a word.
   *
   * @param symbol the symbol
   * @param occurrences of the word followed by the symbol
   * @param probability their share among all followers
   */
  public record Follower(String symbol, long occurrences, double probability)
      implements Serializable {
    static Follower of(Rows.Row row) {
      return new Follower(
          row.text("symbol"), row.integer("occurrences"), row.number("probability"));
    }
  }

  /**
   * A word at a node of the suffix tree.
   *
   * @param word tokens are joined by spaces
   * @param occurrences as in {@link Count}
   * @param probability likewise
   * @param overlapProbability likewise
   */
  public record Repeat(String word, long occurrences, double probability, double overlapProbability)
      implements Serializable {
    static Repeat of(Rows.Row row) {
      return new Repeat(
          row.text("word"),
          row.integer("occurrences"),
          row.number("probability"),
          row.number("overlap_probability"));
    }
  }

  /** Learns a model with the default options. */
  public static Index train(Corpus corpus) {
    return train(corpus, Options.DEFAULTS);
  }

  /** Learns a model. Takes the kind's "train" options. */
  public static Index train(Corpus corpus, Options options) {
    return (Index) train(KIND, corpus, options);
  }

  /** Reads a model file of this kind. */
  public static Index load(Path path) {
    return load(path, Options.DEFAULTS);
  }

  /** Reads a model file of this kind. Takes the "load" options. */
  public static Index load(Path path, Options options) {
    return Model.load(path, options).as(Index.class);
  }

  /** Copies the bytes of a model file of this kind. */
  public static Index fromBytes(byte[] bytes) {
    return Model.fromBytes(bytes).as(Index.class);
  }

  @Override
  public Index withOptions(Options options) {
    return (Index) super.withOptions(options);
  }

  @Override
  public Index convert(Options options) {
    return (Index) super.convert(options);
  }

  /** Counts a word. */
  public Count count(String word) {
    byte[] bytes = Text.encode(word);
    return ask(
        table -> table.rows(Count::of).get(0),
        (query, table, error) -> Lib.stl_index_count(query, bytes, bytes.length, table, error));
  }

  /** Counts each word. */
  public Rows<Count> countBatch(List<String> words) {
    return askBatch(
        words,
        table -> table.rows(Count::of),
        (query, batch, table, error) ->
            Lib.stl_index_count_batch(
                query, batch.bytes(), batch.offsets(), batch.size(), table, error));
  }

  /** The symbols that follow a word, most frequent first. */
  public Rows<Follower> next(String word) {
    byte[] bytes = Text.encode(word);
    return ask(
        table -> table.rows(Follower::of),
        (query, table, error) -> Lib.stl_index_next(query, bytes, bytes.length, table, error));
  }

  /**
   * A page of the words that are not always followed by the same symbol, in symbol order. It has at
   * most {@code count}, from number {@code first} on, and fewer if they are long; none means the
   * end. The query options "min-count", "min-length" and "max-length" choose among them.
   */
  public Rows<Repeat> repeats(long first, int count) {
    return ask(
        table -> table.rows(Repeat::of),
        (query, table, error) ->
            Lib.stl_index_repeats(query, unsigned(first), unsigned(count), table, error));
  }

  /**
   * The rows of every page of {@link #repeats(long, int)}, each page fetched when it is reached.
   */
  public Iterable<Repeat> repeats() {
    return RepeatIterator::new;
  }

  private final class RepeatIterator implements Iterator<Repeat> {
    private Iterator<Repeat> page = List.<Repeat>of().iterator();
    private long fetched;

    @Override
    public boolean hasNext() {
      if (!page.hasNext()) {
        Rows<Repeat> rows = repeats(fetched, PAGE_ROWS);
        fetched += rows.size();
        page = rows.iterator();
      }
      return page.hasNext();
    }

    @Override
    public Repeat next() {
      if (!hasNext()) {
        throw new NoSuchElementException();
      }
      return page.next();
    }
  }
}
