/** A laboratory's catalogue. The same entities and beans run in Java SE ({@code Tour}) and as a WAR ({@code rest}). */
package io.athanor.example;
