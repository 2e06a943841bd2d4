export * from './ActorQueryProcessExplainTraversal';
