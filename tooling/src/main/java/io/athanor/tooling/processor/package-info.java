/** What happens at compile time: the static metamodel, enhancement, and the engine's own checks. */
package io.athanor.tooling.processor;
