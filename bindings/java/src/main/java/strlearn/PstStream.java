package strlearn;

/**
 * One sequence that arrives in pieces, in constant memory. With {@code complete}, a question takes
 * it to end here.
 */
public final class PstStream implements AutoCloseable {
  private final Guarded stream;
  private final Options options;

  PstStream(long model, Options options) {
    this.options = options;
    stream =
        new Guarded(
            "stream",
            Lib::stl_pst_stream_destroy,
            made ->
                Calls.callWith(
                    options,
                    false,
                    (chosen, error) -> Lib.stl_pst_stream_create(model, chosen, made, error)));
  }

  /** Adds a piece, which may be cut anywhere but inside a surrogate pair. */
  public void feed(String text) {
    byte[] bytes = Text.encode(text);
    stream.changing(
        handle ->
            Calls.listening(
                options, error -> Lib.stl_pst_stream_feed(handle, bytes, bytes.length, error)));
  }

  /** Starts over with a new sequence. */
  public void reset() {
    stream.changing(
        handle -> {
          Lib.stl_pst_stream_reset(handle);
          return null;
        });
  }

  /** As {@link Pst#score}, of the text so far. */
  public Pst.Score score(boolean complete) {
    return stream
        .advance(
            options,
            Pst.Score::of,
            (handle, table, error) ->
                Lib.stl_pst_stream_score(handle, complete ? 1 : 0, table, error))
        .get(0);
  }

  /** As {@link Pst#classify}, of the text so far. */
  public Rows<Pst.Classification> classify(boolean complete, int top) {
    return stream.advance(
        options,
        Pst.Classification::of,
        (handle, table, error) ->
            Lib.stl_pst_stream_classify(
                handle, complete ? 1 : 0, Model.unsigned(top), table, error));
  }

  /** As {@link Pst#predict}, after the text so far. */
  public Rows<Pst.Prediction> predict(int top) {
    return stream.advance(
        options,
        Pst.Prediction::of,
        (handle, table, error) ->
            Lib.stl_pst_stream_predict(handle, Model.unsigned(top), table, error));
  }

  @Override
  public void close() {
    stream.close();
  }
}
