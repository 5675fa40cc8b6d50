import java.nio.file.Path;
import java.util.List;
import strlearn.Batch;
import strlearn.Options;
import strlearn.Pst;
import strlearn.RecordReader;

/** Times scoring for tests/bench/binding_speed.py. Usage: Speed MODEL READS */
public final class Speed {
  private Speed() {}

  private static void report(String name, int calls, Runnable work) {
    long best = Long.MAX_VALUE;
    for (int round = 0; round < 60; ++round) {
      long start = System.nanoTime();
      for (int call = 0; call < calls; ++call) {
        work.run();
      }
      best = Math.min(best, System.nanoTime() - start);
    }
    System.out.println(name + " " + best * 1e-9);
  }

  public static void main(String[] arguments) {
    Pst model = Pst.load(Path.of(arguments[0]));
    List<String> reads =
        List.copyOf(
            RecordReader.sequences(Path.of(arguments[1]), Options.DEFAULTS).next().texts("text"));
    Batch batch = Batch.of(reads);
    System.out.println("reads " + reads.size());
    report("strings", 1, () -> model.scoreBatch(reads));
    report("packed", 1, () -> model.scoreBatch(batch));
    report("single", 1000, () -> model.score("ACGT"));
  }
}
