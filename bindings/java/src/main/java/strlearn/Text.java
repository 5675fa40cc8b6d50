package strlearn;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import com.sun.jna.Pointer;
import java.io.ByteArrayOutputStream;
import java.net.URLDecoder;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.CharsetDecoder;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;

/**
 * Converts between strings and the library's bytes, which are real UTF-8. A model of bytes may also
 * meet others: those stand as the lone surrogates U+DC80 to U+DCFF, so that none is lost.
 */
public final class Text {
  private static final int ESCAPE = 0xDC00;

  private Text() {}

  /** The bytes of a string. Any other lone surrogate is an IllegalArgumentException. */
  public static byte[] encode(String text) {
    // getBytes writes a question mark for a lone surrogate.
    for (int place = 0; place < text.length(); ++place) {
      if (Character.isSurrogate(text.charAt(place))) {
        return encodeSurrogates(text);
      }
    }
    return text.getBytes(UTF_8);
  }

  private static byte[] encodeSurrogates(String text) {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    for (int point : text.codePoints().toArray()) {
      if (point >= ESCAPE + 0x80 && point <= ESCAPE + 0xFF) {
        bytes.write(point - ESCAPE);
      } else if (Character.getType(point) == Character.SURROGATE) {
        throw new IllegalArgumentException(
            "the text holds the lone surrogate U+%X".formatted(point));
      } else {
        bytes.writeBytes(Character.toString(point).getBytes(UTF_8));
      }
    }
    return bytes.toByteArray();
  }

  /** The string for any bytes. */
  public static String decode(byte[] bytes) {
    return decode(bytes, 0, bytes.length);
  }

  static String decode(byte[] bytes, int start, int size) {
    String text = new String(bytes, start, size, UTF_8);
    if (text.indexOf('\uFFFD') < 0) {
      return text;
    }
    ByteBuffer input = ByteBuffer.wrap(bytes, start, size);
    CharBuffer output = CharBuffer.allocate(size);
    CharsetDecoder decoder = UTF_8.newDecoder();
    while (decoder.decode(input, output, true).isError()) {
      output.put((char) (ESCAPE + Byte.toUnsignedInt(input.get())));
    }
    return output.flip().toString();
  }

  static String decode(Pointer terminated) {
    return decode(Table.bytes(terminated, terminated.indexOf(0, (byte) 0)));
  }

  static byte[] terminated(String text) {
    if (text == null) {
      return null;
    }
    if (text.indexOf(0) >= 0) {
      throw new IllegalArgumentException("a name, label or option may not hold NUL");
    }
    byte[] bytes = encode(text);
    return Arrays.copyOf(bytes, bytes.length + 1);
  }

  /** Only its URI spells a path's own bytes, whatever the locale. */
  static byte[] path(Path path) {
    if (path.toFile().getPath().chars().allMatch(each -> each < 0x80 && each != '?')) {
      return terminated(path.toString());
    }
    List<String> names = List.of(path.toUri().getRawPath().split("/"));
    int first = path.isAbsolute() ? 0 : names.size() - path.getNameCount();
    String escaped = String.join("/", names.subList(first, names.size())).replace("+", "%2B");
    return (URLDecoder.decode(escaped, ISO_8859_1) + "\0").getBytes(ISO_8859_1);
  }
}
