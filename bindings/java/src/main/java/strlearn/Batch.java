package strlearn;

import java.nio.Buffer;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.AbstractList;
import java.util.List;
import java.util.Objects;
import java.util.RandomAccess;

/**
 * An immutable list of texts, packed as the library reads them. Methods that take a list pack it on
 * each call; pass a batch to pay for that only once.
 */
public final class Batch extends AbstractList<String> implements RandomAccess {
  private ByteBuffer bytes = allocate(Long.BYTES);
  private ByteBuffer offsets = allocate(Long.BYTES);
  private int count;

  Batch() {}

  /** Packs texts, of up to 2 GiB in all. */
  public static Batch of(List<String> texts) {
    return texts instanceof Batch packed ? packed : new Batch().fill(texts);
  }

  Batch fill(List<String> texts) {
    bytes.clear();
    offsets.clear().putLong(0);
    count = 0;
    for (String text : texts) {
      byte[] encoded = Text.encode(text);
      bytes = withRoom(bytes, encoded.length).put(encoded);
      offsets = withRoom(offsets, Long.BYTES).putLong(bytes.position());
      ++count;
    }
    bytes.rewind();
    offsets.rewind();
    return this;
  }

  private static ByteBuffer allocate(int size) {
    return ByteBuffer.allocateDirect(size).order(ByteOrder.nativeOrder());
  }

  private static ByteBuffer withRoom(ByteBuffer buffer, int more) {
    if (buffer.remaining() >= more) {
      return buffer;
    }
    long needed = Table.arraySize((long) buffer.position() + more);
    return allocate((int) Math.min(2 * needed, Table.LARGEST_ARRAY)).put(buffer.flip());
  }

  Buffer bytes() {
    return bytes;
  }

  Buffer offsets() {
    return offsets;
  }

  @Override
  public int size() {
    return count;
  }

  @Override
  public String get(int index) {
    int start = (int) offsets.getLong(Objects.checkIndex(index, count) * Long.BYTES);
    byte[] text = new byte[(int) offsets.getLong((index + 1) * Long.BYTES) - start];
    bytes.get(start, text);
    return Text.decode(text);
  }
}
