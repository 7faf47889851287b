/** Random units of work on a model with every kind of mapping, checked against a plain model in memory. */
package io.athanor.tck.randomwork;
