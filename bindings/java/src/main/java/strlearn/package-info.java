/**
 * Learns small, readable models from strings, through libstrlearn.
 *
 * <p>Fill a {@link strlearn.Corpus}, train a {@link strlearn.Model} on it, and ask that. Every
 * class is safe across threads. Closing frees the library's memory at once, and otherwise the
 * garbage collector does in time. Use after closing throws {@link java.lang.IllegalStateException}.
 */
package strlearn;
