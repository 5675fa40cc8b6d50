package strlearn;

import java.io.Serializable;
import java.util.AbstractList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.RandomAccess;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import java.util.stream.LongStream;

/**
 * The immutable rows of a result. They are kept as columns, and each is made when it is asked for.
 * A column is named like its field, with underscores: "bits_per_symbol". They serialize as a plain
 * list.
 */
public final class Rows<R> extends AbstractList<R> implements RandomAccess, Serializable {
  private static final long serialVersionUID = 1L;

  private final int count;
  private final transient Map<String, Object> columns;
  private final transient Function<Row, R> make;

  record Row(Rows<?> rows, int index) {
    long integer(String name) {
      return rows.column(name, long[].class)[index];
    }

    double number(String name) {
      return rows.column(name, double[].class)[index];
    }

    String text(String name) {
      return rows.texts(name).get(index);
    }
  }

  Rows(int count, Map<String, Object> columns, Function<Row, R> make) {
    this.count = count;
    this.columns = columns;
    this.make = make;
  }

  private <T> T column(String name, Class<T> type) {
    Object values = columns.get(name);
    if (!type.isInstance(values)) {
      throw new IllegalArgumentException("there is no column " + name + " of that type");
    }
    return type.cast(values);
  }

  /** A column of whole numbers. */
  public LongStream integers(String name) {
    return LongStream.of(column(name, long[].class));
  }

  /** A column of numbers. */
  public DoubleStream numbers(String name) {
    return DoubleStream.of(column(name, double[].class));
  }

  /** A column of texts. */
  public List<String> texts(String name) {
    return column(name, Table.Texts.class);
  }

  private Object writeReplace() {
    return List.copyOf(this);
  }

  @Override
  public int size() {
    return count;
  }

  @Override
  public R get(int index) {
    return make.apply(new Row(this, Objects.checkIndex(index, count)));
  }
}
