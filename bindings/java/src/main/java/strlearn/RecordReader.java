package strlearn;

import java.io.Serializable;
import java.nio.file.Path;
import java.util.function.Function;

/** Reads a file of queries of any size, a batch of records at a time. */
public final class RecordReader<R> implements AutoCloseable {
  private final Guarded reader;
  private final Options options;
  private final Function<Rows.Row, R> record;

  /**
   * A sequence of a file, or a piece of one.
   *
   * @param id the name or id that the file gives, else the line number
   * @param text the sequence or the piece
   * @param line where it starts, from 1
   * @param continues whether the next record is more of this sequence
   * @param label the row's own, if it has one
   * @param file the path, if "with-file" is on
   */
  public record SequenceRecord(
      String id, String text, long line, boolean continues, String label, String file)
      implements Serializable {
    /** With an empty label and file. */
    public SequenceRecord(String id, String text, long line, boolean continues) {
      this(id, text, line, continues, "", "");
    }

    static SequenceRecord of(Rows.Row row) {
      return new SequenceRecord(
          row.text("id"),
          row.text("text"),
          row.integer("line"),
          row.integer("continues") != 0,
          row.text("label"),
          row.text("file"));
    }
  }

  /**
   * A row of a table, or a sentence of CoNLL-U.
   *
   * @param line where it starts, from 1
   * @param source the first cell, or a sentence's forms joined by spaces
   * @param target empty if there is none
   * @param conllu a sentence's own lines
   * @param format the file's, as given or detected
   * @param file the path, if "with-file" is on
   * @param tags beside the lemmas of CoNLL-U, a token for each word
   */
  public record PairRecord(
      long line,
      String source,
      String target,
      String conllu,
      String format,
      String file,
      String tags)
      implements Serializable {
    /** With an empty format, file and tags. */
    public PairRecord(long line, String source, String target, String conllu) {
      this(line, source, target, conllu, "", "", "");
    }

    static PairRecord of(Rows.Row row) {
      return new PairRecord(
          row.integer("line"),
          row.text("source"),
          row.text("target"),
          row.text("conllu"),
          row.text("format"),
          row.text("file"),
          row.text("tags"));
    }
  }

  /**
   * A cell of an inflection table.
   *
   * @param line where it starts, from 1
   * @param lemma the lemma
   * @param form empty where it is to be filled in
   * @param tags the cell's
   * @param file the path, if "with-file" is on
   */
  public record FormRecord(long line, String lemma, String form, String tags, String file)
      implements Serializable {
    /** With an empty file. */
    public FormRecord(long line, String lemma, String form, String tags) {
      this(line, lemma, form, tags, "");
    }

    static FormRecord of(Rows.Row row) {
      return new FormRecord(
          row.integer("line"),
          row.text("lemma"),
          row.text("form"),
          row.text("tags"),
          row.text("file"));
    }
  }

  /**
   * A word to correct.
   *
   * @param line where it starts, from 1
   * @param id the word itself, the line number, or the OCR word's id
   * @param text the plain word; empty for JSON Lines
   * @param json ready for {@link Fuzzy#correctJson}; empty for plain lines
   * @param file the path, if "with-file" is on
   */
  public record InputRecord(long line, String id, String text, String json, String file)
      implements Serializable {
    /** With an empty file. */
    public InputRecord(long line, String id, String text, String json) {
      this(line, id, text, json, "");
    }

    static InputRecord of(Rows.Row row) {
      return new InputRecord(
          row.integer("line"),
          row.text("id"),
          row.text("text"),
          row.text("json"),
          row.text("file"));
    }
  }

  private interface Open {
    int call(byte[] path, long options, long[] reader, long[] error);
  }

  private RecordReader(Path path, Options options, Open open, Function<Rows.Row, R> record) {
    this.options = options;
    this.record = record;
    reader =
        new Guarded(
            "reader",
            Lib::stl_reader_destroy,
            made ->
                Calls.callWith(
                    options, (chosen, error) -> open.call(Text.path(path), chosen, made, error)));
  }

  /** Opens a file of sequences. Takes the "read.sequences" options. */
  public static RecordReader<SequenceRecord> sequences(Path path, Options options) {
    return new RecordReader<>(path, options, Lib::stl_reader_open_sequences, SequenceRecord::of);
  }

  /** Opens pairs, whose targets may be missing. Takes the "read.pairs" options. */
  public static RecordReader<PairRecord> pairs(Path path, Options options) {
    return new RecordReader<>(path, options, Lib::stl_reader_open_pairs, PairRecord::of);
  }

  /** Opens forms, which may be empty. Takes the "read.forms" options. */
  public static RecordReader<FormRecord> forms(Path path, Options options) {
    return new RecordReader<>(path, options, Lib::stl_reader_open_forms, FormRecord::of);
  }

  /** Opens words, JSON Lines or OCR pages. Takes the "read.inputs" options. */
  public static RecordReader<InputRecord> inputs(Path path, Options options) {
    return new RecordReader<>(path, options, Lib::stl_reader_open_inputs, InputRecord::of);
  }

  /** The records of the next few megabytes; none at the end. */
  public Rows<R> next() {
    return nextPiece(0);
  }

  /** As {@link #next}, but a longer sequence may come in pieces of about that many bytes. */
  public Rows<R> nextPiece(int size) {
    return reader.advance(
        options,
        record,
        (handle, table, error) -> Lib.stl_reader_next(handle, Model.unsigned(size), table, error));
  }

  @Override
  public void close() {
    reader.close();
  }
}
