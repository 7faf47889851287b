package io.athanor.jta;

import jakarta.transaction.Transaction;
import java.lang.reflect.Method;
import java.time.Duration;
import java.util.Arrays;
import java.util.Map;
import java.util.Optional;
import java.util.function.LongFunction;

/** Asks a transaction how long it may still run. JTA has no call for that, so each manager has one of its own. */
final class TimeLeft {
    /** Narayana's, WildFly's and GlassFish's. Whole seconds have been rounded down. */
    private static final Map<String, LongFunction<Duration>> GETTERS = Map.of(
            "getRemainingTimeoutMills", Duration::ofMillis,
            "getEstimatedRemainingTime", seconds -> Duration.ofSeconds(seconds + 1),
            "getRemainingTimeout", seconds -> Duration.ofSeconds(seconds + 1));

    private static final ClassValue<Optional<Method>> GETTER = new ClassValue<>() {
        @Override
        protected Optional<Method> computeValue(Class<?> type) {
            TimeLeft.class.getModule().addReads(type.getModule());
            return Arrays.stream(type.getMethods())
                    .filter(method -> GETTERS.containsKey(method.getName()) && method.getParameterCount() == 0)
                    .findFirst();
        }
    };

    private TimeLeft() {}

    /** Empty for a manager that does not tell. They answer 0 for no limit, and the manager ends what is overdue. */
    static Optional<Duration> of(Transaction transaction) {
        return GETTER.get(transaction.getClass()).flatMap(getter -> {
            try {
                return getter.invoke(transaction) instanceof Number left && left.longValue() > 0
                        ? Optional.ofNullable(GETTERS.get(getter.getName())).map(unit -> unit.apply(left.longValue()))
                        : Optional.empty();
            } catch (ReflectiveOperationException e) {
                System.getLogger("io.athanor.jta")
                        .log(System.Logger.Level.DEBUG, "The manager does not tell a transaction's timeout", e);
                return Optional.empty();
            }
        });
    }
}
