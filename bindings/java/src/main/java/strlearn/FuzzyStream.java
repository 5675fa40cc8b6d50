package strlearn;

/**
 * Corrects a text that arrives in pieces, in bounded memory. A piece may be cut anywhere but inside
 * a surrogate pair. After the last one a new text starts.
 */
public final class FuzzyStream implements AutoCloseable {
  private final Guarded stream;
  private final Options options;

  FuzzyStream(long model, Options options) {
    this.options = options;
    stream =
        new Guarded(
            "stream",
            Lib::stl_fuzzy_stream_destroy,
            made ->
                Calls.callWith(
                    options,
                    false,
                    (chosen, error) -> Lib.stl_fuzzy_stream_create(model, chosen, made, error)));
  }

  /** Takes the next piece, and gives as much of the corrected text as is now decided. */
  public String fix(String piece, boolean last) {
    byte[] bytes = Text.encode(piece);
    return stream
        .advance(
            options,
            row -> row.text("text"),
            (handle, table, error) ->
                Lib.stl_fuzzy_stream_fix(handle, bytes, bytes.length, last ? 1 : 0, table, error))
        .get(0);
  }

  /** Takes the next piece, and gives the changes that are now decided. */
  public Rows<Fuzzy.Change> changes(String piece, boolean last) {
    byte[] bytes = Text.encode(piece);
    return stream.advance(
        options,
        Fuzzy.Change::of,
        (handle, table, error) ->
            Lib.stl_fuzzy_stream_changes(handle, bytes, bytes.length, last ? 1 : 0, table, error));
  }

  @Override
  public void close() {
    stream.close();
  }
}
