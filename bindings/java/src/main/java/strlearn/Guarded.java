package strlearn;

import java.lang.ref.Cleaner;
import java.lang.ref.Reference;
import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.ReentrantReadWriteLock;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.LongConsumer;
import java.util.function.LongFunction;

/** A handle that can change: many threads may read it at once, or one change or close it. */
final class Guarded {
  static final Cleaner CLEANER = Cleaner.create();

  private final String name;
  private final ReentrantReadWriteLock lock = new ReentrantReadWriteLock();
  private final Cleaner.Cleanable cleanable;
  private long handle;

  Guarded(String name, LongConsumer destroy, Consumer<long[]> create) {
    long made = Calls.make(destroy, create);
    this.name = name;
    handle = made;
    cleanable = CLEANER.register(this, () -> destroy.accept(made));
  }

  <T> T reading(LongFunction<T> work) {
    return holding(lock.readLock(), handle -> work.apply(open(handle)));
  }

  <T> T changing(LongFunction<T> work) {
    return holding(lock.writeLock(), handle -> work.apply(open(handle)));
  }

  /** Changes the handle in a call that fills a table. */
  <R> Rows<R> advance(Options options, Function<Rows.Row, R> make, Calls.OfTwo function) {
    try (Table table = new Table()) {
      changing(
          handle ->
              Calls.listening(options, error -> function.call(handle, table.handle(), error)));
      return table.rows(make);
    }
  }

  void close() {
    holding(
        lock.writeLock(),
        closing -> {
          cleanable.clean();
          handle = 0;
          return null;
        });
  }

  private long open(long current) {
    if (current == 0) {
      throw new IllegalStateException("the " + name + " is closed");
    }
    return current;
  }

  private <T> T holding(Lock side, LongFunction<T> work) {
    if (lock.isWriteLockedByCurrentThread() || lock.getReadHoldCount() > 0) {
      throw new IllegalStateException("a callback may not use the " + name + " of its call");
    }
    side.lock();
    try {
      return work.apply(handle);
    } finally {
      side.unlock();
      Reference.reachabilityFence(this);
    }
  }
}
