package io.athanor.internal.query.graph;

import io.athanor.internal.model.AttributeOwner;
import io.athanor.internal.model.BasicMapping;
import io.athanor.internal.model.CollectionMapping;
import io.athanor.internal.model.ElementKey;
import io.athanor.internal.model.EmbeddedMapping;
import io.athanor.internal.model.EntityType;
import io.athanor.internal.model.Mapping;
import io.athanor.internal.model.ReferenceMapping;
import io.athanor.internal.query.plan.FetchPlan;
import io.athanor.internal.query.syntax.Limits;
import io.athanor.internal.text.Nearest;
import jakarta.persistence.AttributeNode;
import jakarta.persistence.Graph;
import jakarta.persistence.Subgraph;
import jakarta.persistence.metamodel.Attribute;
import jakarta.persistence.metamodel.MapAttribute;
import jakarta.persistence.metamodel.PluralAttribute;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NoSuchElementException;
import org.jspecify.annotations.Nullable;

/** The attribute nodes of one entity or embeddable: what a graph and a subgraph have in common. */
@SuppressWarnings({"unchecked", "removal"}) // The type arguments are the caller's word; some methods are deprecated.
abstract sealed class NodeSet<T> implements Graph<T> permits RootGraph, Branch {
    final AttributeOwner owner;
    private final Map<String, GraphNode<?>> nodes = new LinkedHashMap<>();
    private final int depth;
    private boolean frozen;

    /** @param depth how many subgraphs lead to it */
    NodeSet(AttributeOwner owner, int depth) {
        if (depth > Limits.NESTING) {
            throw new IllegalArgumentException("The entity graph is nested more than " + Limits.NESTING
                    + " levels deep. Leave the deeper levels lazy: each is loaded for all its owners at once.");
        }
        this.owner = owner;
        this.depth = depth;
    }

    /** Makes it immutable, as a named graph is. */
    void freeze() {
        frozen = true;
        for (GraphNode<?> node : nodes.values()) {
            node.values.values().forEach(NodeSet::freeze);
            node.keys.values().forEach(NodeSet::freeze);
        }
    }

    final void requireMutable() {
        if (frozen) {
            throw new IllegalStateException(
                    "A named entity graph cannot be changed. Change a copy, from createEntityGraph(name)");
        }
    }

    final void addAll(NodeSet<?> other) {
        for (GraphNode<?> theirs : other.nodes.values()) {
            GraphNode<?> mine = node(theirs.getAttributeName());
            copyBranches(theirs.values, mine.values);
            copyBranches(theirs.keys, mine.keys);
        }
    }

    final void copyBranches(Map<Class<?>, Branch<?>> from, Map<Class<?>, Branch<?>> to) {
        for (Branch<?> branch : from.values()) {
            branch(to, branch.owner).addAll(branch);
        }
    }

    /** One plan for the parts of a graph that start from the same objects. A basic value is in it only if deferred. */
    static FetchPlan plan(Collection<? extends NodeSet<?>> parts) {
        Map<Object, List<GraphNode<?>>> byAttribute = new LinkedHashMap<>();
        for (NodeSet<?> part : parts) {
            for (GraphNode<?> node : part.nodes.values()) {
                if (!(node.attribute.mapping() instanceof BasicMapping basic)
                        || basic.slot().deferredGroup() != null) {
                    byAttribute
                            .computeIfAbsent(node.attribute, key -> new ArrayList<>())
                            .add(node);
                }
            }
        }
        List<FetchPlan.Step> steps = new ArrayList<>();
        for (List<GraphNode<?>> same : byAttribute.values()) {
            steps.add(new FetchPlan.Step(
                    same.get(0).attribute,
                    plan(same.stream()
                            .flatMap(node -> node.values.values().stream())
                            .toList()),
                    plan(same.stream()
                            .flatMap(node -> node.keys.values().stream())
                            .toList())));
        }
        return steps.isEmpty() ? FetchPlan.NONE : new FetchPlan(List.copyOf(steps));
    }

    private io.athanor.internal.model.Attribute attribute(String name) {
        var attribute = owner.attribute(name);
        if (attribute == null) {
            List<String> names =
                    owner.attributes().stream().map(each -> each.name()).toList();
            throw new IllegalArgumentException(owner.javaType().getName() + " has no attribute '" + name
                    + "' for the entity graph." + Nearest.suggestion(String.valueOf(name), names));
        }
        return attribute;
    }

    private <Y> GraphNode<Y> node(String name) {
        requireMutable();
        return (GraphNode<Y>) nodes.computeIfAbsent(name, key -> new GraphNode<>(attribute(name)));
    }

    /** @param type a subclass of the value or the element, or null for the declared class */
    final <X> Branch<X> valueBranch(String name, @Nullable Class<?> type) {
        requireMutable();
        Mapping mapping = attribute(name).mapping();
        AttributeOwner value = ownerOf(
                mapping instanceof CollectionMapping collection
                        ? collection.layout().element()
                        : mapping,
                "value",
                name);
        AttributeOwner treated = type == null ? value : treated(value, type);
        return branch(node(name).values, treated);
    }

    final <X> Branch<X> keyBranch(String name, @Nullable Class<?> type) {
        requireMutable();
        if (!(attribute(name).mapping() instanceof CollectionMapping map)
                || !map.shape().isMap()) {
            throw new IllegalArgumentException(attribute(name) + " is no Map, so it cannot have a key subgraph");
        }
        ElementKey derived = map.layout().elementKey();
        Mapping mapping = derived != null && derived.paths().size() == 1
                ? derived.paths().get(0).last().mapping()
                : map.layout().index();
        AttributeOwner key = ownerOf(mapping, "key", name);
        AttributeOwner treated = type == null ? key : treated(key, type);
        return branch(node(name).keys, treated);
    }

    private <X> Branch<X> elementBranch(String name, @Nullable Class<?> type) {
        requireMutable();
        if (!(attribute(name).mapping() instanceof CollectionMapping collection)
                || collection.shape() == CollectionMapping.Shape.ONE) {
            throw new IllegalArgumentException(attribute(name) + " is no collection. Use addSubgraph");
        }
        return valueBranch(name, type);
    }

    private AttributeOwner ownerOf(@Nullable Mapping mapping, String part, String name) {
        if (mapping instanceof ReferenceMapping reference) {
            return reference.target();
        }
        if (mapping instanceof EmbeddedMapping embedded) {
            return embedded;
        }
        throw new IllegalArgumentException("The " + part + " of " + attribute(name)
                + " is no entity or embeddable, so it has no subgraph. Use addAttributeNode");
    }

    static AttributeOwner treated(AttributeOwner declared, @Nullable Class<?> type) {
        if (declared.javaType() == type) {
            return declared;
        }
        if (declared instanceof EntityType entity) {
            for (EntityType subtype : entity.withDescendants()) {
                if (subtype.javaType() == type) {
                    return subtype;
                }
            }
        }
        throw new IllegalArgumentException((type == null ? null : type.getName()) + " is no entity subclass of "
                + declared.javaType().getName());
    }

    final <X> Branch<X> branch(Map<Class<?>, Branch<?>> branches, AttributeOwner owner) {
        return (Branch<X>) branches.computeIfAbsent(owner.javaType(), key -> new Branch<>(owner, depth + 1));
    }

    @Override
    public final <Y> AttributeNode<Y> addAttributeNode(String name) {
        return node(name);
    }

    @Override
    public final <Y> AttributeNode<Y> addAttributeNode(Attribute<? super T, Y> attribute) {
        return node(attribute.getName());
    }

    @Override
    public final void addAttributeNodes(String... names) {
        for (String name : names) {
            node(name);
        }
    }

    @Override
    public final void addAttributeNodes(Attribute<? super T, ?>... attributes) {
        for (Attribute<? super T, ?> attribute : attributes) {
            node(attribute.getName());
        }
    }

    @Override
    public final boolean hasAttributeNode(String name) {
        return nodes.containsKey(attribute(name).name());
    }

    @Override
    public final boolean hasAttributeNode(Attribute<? super T, ?> attribute) {
        return nodes.containsKey(attribute.getName());
    }

    @Override
    public final <Y> AttributeNode<Y> getAttributeNode(String name) {
        GraphNode<?> node = nodes.get(attribute(name).name());
        if (node == null) {
            throw new NoSuchElementException(
                    "The entity graph has no node for " + attribute(name) + ". Add one with addAttributeNode");
        }
        return (AttributeNode<Y>) node;
    }

    @Override
    public final <Y> AttributeNode<Y> getAttributeNode(Attribute<? super T, Y> attribute) {
        return getAttributeNode(attribute.getName());
    }

    @Override
    public final List<AttributeNode<?>> getAttributeNodes() {
        return new ArrayList<>(nodes.values());
    }

    @Override
    public final void removeAttributeNode(String name) {
        requireMutable();
        nodes.remove(name);
    }

    @Override
    public final void removeAttributeNode(Attribute<? super T, ?> attribute) {
        removeAttributeNode(attribute.getName());
    }

    @Override
    public final void removeAttributeNodes(Attribute.PersistentAttributeType kind) {
        requireMutable();
        nodes.values().removeIf(node -> node.attribute.kind() == kind);
    }

    @Override
    public final <X> Subgraph<X> addSubgraph(String name) {
        return valueBranch(name, null);
    }

    @Override
    public final <X> Subgraph<X> addSubgraph(String name, Class<X> type) {
        return valueBranch(name, type);
    }

    @Override
    public final <X> Subgraph<X> addSubgraph(Attribute<? super T, X> attribute) {
        return valueBranch(attribute.getName(), null);
    }

    @Override
    public final <X> Subgraph<? extends X> addSubgraph(Attribute<? super T, X> attribute, Class<? extends X> type) {
        return valueBranch(attribute.getName(), type);
    }

    @Override
    public final <Y> Subgraph<Y> addTreatedSubgraph(Attribute<? super T, ? super Y> attribute, Class<Y> type) {
        return valueBranch(attribute.getName(), type);
    }

    @Override
    public final <X> Subgraph<X> addElementSubgraph(String name) {
        return elementBranch(name, null);
    }

    @Override
    public final <X> Subgraph<X> addElementSubgraph(String name, Class<X> type) {
        return elementBranch(name, type);
    }

    @Override
    public final <E> Subgraph<E> addElementSubgraph(PluralAttribute<? super T, ?, E> attribute) {
        return elementBranch(attribute.getName(), null);
    }

    @Override
    public final <E> Subgraph<E> addTreatedElementSubgraph(
            PluralAttribute<? super T, ?, ? super E> attribute, Class<E> type) {
        return elementBranch(attribute.getName(), type);
    }

    @Override
    public final <X> Subgraph<X> addKeySubgraph(String name) {
        return keyBranch(name, null);
    }

    @Override
    public final <X> Subgraph<X> addKeySubgraph(String name, Class<X> type) {
        return keyBranch(name, type);
    }

    @Override
    public final <X> Subgraph<X> addKeySubgraph(Attribute<? super T, X> attribute) {
        return keyBranch(attribute.getName(), null);
    }

    @Override
    public final <X> Subgraph<? extends X> addKeySubgraph(Attribute<? super T, X> attribute, Class<? extends X> type) {
        return keyBranch(attribute.getName(), type);
    }

    @Override
    public final <K> Subgraph<K> addMapKeySubgraph(MapAttribute<? super T, K, ?> attribute) {
        return keyBranch(attribute.getName(), null);
    }

    @Override
    public final <K> Subgraph<K> addTreatedMapKeySubgraph(
            MapAttribute<? super T, ? super K, ?> attribute, Class<K> type) {
        return keyBranch(attribute.getName(), type);
    }

    @Override
    public final String toString() {
        return owner.javaType().getSimpleName() + nodes.values();
    }
}
