package io.athanor.tck.support;

import java.lang.management.ManagementFactory;
import java.lang.management.MonitorInfo;
import java.lang.management.ThreadInfo;
import java.util.List;
import java.util.stream.Stream;

/** Finds what would pin a virtual thread to its carrier, were it to wait now. It works on any JDK. */
public final class Monitors {
    private Monitors() {}

    /**
     * The places where the calling thread has entered a monitor or a class initializer since it first entered the
     * provider. That takes in the locks of the JDK's own maps, as in {@code ConcurrentHashMap.computeIfAbsent}.
     */
    public static List<String> pinningHere() {
        ThreadInfo[] infos = ManagementFactory.getThreadMXBean()
                .getThreadInfo(new long[] {idOf(Thread.currentThread())}, true, false);
        if (infos[0] == null) {
            return List.of(); // The JVM does not tell of virtual threads.
        }
        StackTraceElement[] stack = infos[0].getStackTrace();
        int entry = stack.length - 1;
        while (entry >= 0 && !isProvider(stack[entry])) {
            entry--;
        }
        int outermost = entry;
        return Stream.concat(
                        Stream.of(infos[0].getLockedMonitors())
                                .filter(monitor -> monitor.getLockedStackDepth() <= outermost)
                                .map(MonitorInfo::getLockedStackFrame),
                        Stream.of(stack)
                                .limit(outermost + 1)
                                .filter(frame -> frame.getMethodName().equals("<clinit>")))
                .map(String::valueOf)
                .toList();
    }

    @SuppressWarnings("deprecation") // Its successor is not in Java 17.
    private static long idOf(Thread thread) {
        return thread.getId();
    }

    private static boolean isProvider(StackTraceElement frame) {
        return frame.getClassName().startsWith("io.athanor.")
                && !frame.getClassName().startsWith("io.athanor.tck.");
    }
}
