package io.athanor.tooling.processor;

import java.lang.module.ModuleFinder;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import javax.lang.model.element.Element;
import javax.lang.model.element.ModuleElement;
import javax.lang.model.element.PackageElement;
import javax.lang.model.util.ElementFilter;
import javax.lang.model.util.Elements;

/** What the modules of a compilation hold, and what each may use. */
record ModuleGraph(Elements elements) {
    /**
     * Whether code in that place may name a class of that module. Finding the class does not tell, since the compiler also finds those
     * that a module may not read.
     */
    boolean canUse(Element place, String moduleName, String className) {
        ModuleElement module = elements.getModuleOf(place);
        return (module == null || module.isUnnamed())
                ? !elements.getAllTypeElements(className).isEmpty()
                : reads(module, moduleName);
    }

    private static boolean reads(ModuleElement module, String target) {
        Set<ModuleElement> read = new HashSet<>(Set.of(module));
        Deque<ModuleElement> waiting = new ArrayDeque<>(read);
        while (!waiting.isEmpty()) {
            ModuleElement next = waiting.pop();
            ElementFilter.requiresIn(next.getDirectives()).stream()
                    .filter(requires -> next.equals(module) || requires.isTransitive())
                    .map(ModuleElement.RequiresDirective::getDependency)
                    .filter(read::add)
                    .forEach(waiting::add);
        }
        return read.stream().anyMatch(other -> other.getQualifiedName().contentEquals(target));
    }

    /** By package, the name of its module. The JDK's own are left out. */
    Map<String, String> modulesByPackage() {
        ModuleFinder jdk = ModuleFinder.ofSystem();
        Map<String, String> modules = new HashMap<>();
        for (ModuleElement module : elements.getAllModuleElements()) {
            String name = module.getQualifiedName().toString();
            if (!module.isUnnamed() && jdk.find(name).isEmpty()) {
                for (PackageElement member : ElementFilter.packagesIn(module.getEnclosedElements())) {
                    modules.put(member.getQualifiedName().toString(), name);
                }
            }
        }
        return modules;
    }
}
