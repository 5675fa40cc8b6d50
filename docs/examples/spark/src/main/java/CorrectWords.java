import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import org.apache.spark.SparkConf;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.broadcast.Broadcast;
import strlearn.Fuzzy;

/**
 * Writes each word of a large list with its correction. Usage: CorrectWords MODEL INPUT
 * OUTPUT_FOLDER
 */
public final class CorrectWords {
  private static final int BATCH_SIZE = 1000;
  private static final int PARTITIONS = 8;

  private CorrectWords() {}

  public static void main(String[] arguments) {
    try (JavaSparkContext spark = new JavaSparkContext(new SparkConf().setAppName("correct"));
        Fuzzy loaded = Fuzzy.load(Path.of(arguments[0]))) {
      Broadcast<Fuzzy> model = spark.broadcast(loaded);
      spark
          .textFile(arguments[1], PARTITIONS)
          .mapPartitions(lines -> corrected(model.value(), lines))
          .saveAsTextFile(arguments[2]);
    }
  }

  /** Holds one batch at a time, however large the partition is. */
  private static Iterator<String> corrected(Fuzzy model, Iterator<String> lines) {
    return new Iterator<>() {
      private Iterator<String> ready = Collections.emptyIterator();

      @Override
      public boolean hasNext() {
        return ready.hasNext() || lines.hasNext();
      }

      @Override
      public String next() {
        if (!ready.hasNext()) {
          List<String> batch = new ArrayList<>();
          while (batch.size() < BATCH_SIZE && lines.hasNext()) {
            batch.add(lines.next());
          }
          ready =
              model.correctBatch(batch, 1).stream()
                  .map(row -> batch.get(row.input()) + "\t" + row.word())
                  .iterator();
        }
        return ready.next();
      }
    };
  }
}
