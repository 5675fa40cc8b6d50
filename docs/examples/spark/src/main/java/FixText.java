import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import org.apache.spark.SparkConf;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.broadcast.Broadcast;
import strlearn.Fuzzy;

/** Corrects the spelling of a large text. Usage: FixText MODEL INPUT OUTPUT_FOLDER */
public final class FixText {
  private static final int BATCH_SIZE = 1000;
  private static final int PARTITIONS = 8;

  private FixText() {}

  public static void main(String[] arguments) {
    try (JavaSparkContext spark = new JavaSparkContext(new SparkConf().setAppName("fix"));
        Fuzzy loaded = Fuzzy.load(Path.of(arguments[0]))) {
      Broadcast<Fuzzy> model = spark.broadcast(loaded);
      spark
          .textFile(arguments[1], PARTITIONS)
          .mapPartitions(lines -> fixed(model.value(), lines))
          .saveAsTextFile(arguments[2]);
    }
  }

  /** Holds one batch at a time, however large the partition is. */
  private static Iterator<String> fixed(Fuzzy model, Iterator<String> lines) {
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
          ready = model.fixBatch(batch).iterator();
        }
        return ready.next();
      }
    };
  }
}
