//! Strongly connected components: the sets of nodes in a graph that can all reach one another.
//!
//! This is Kosaraju's algorithm. With the calls `main -> even`, `even -> odd`, `odd -> even` and
//! `odd -> show`:
//!
//! 1. A depth-first search lists each node when it has finished with it: `show, odd, even, main`.
//! 2. Taking nodes from the end of that list, everything not yet placed that can reach one is its
//!    component: `{main}`, `{even, odd}`, `{show}`.
//!
//! Both searches keep their own stacks, since a chain of calls may be as long as the program.

use index_vec::{Idx, IndexVec, index_vec};

/// For each node, those that it has an edge to.
pub type Graph<I> = IndexVec<I, Vec<I>>;

/// Each component comes after all that it has edges to.
pub fn components<I: Idx>(graph: &Graph<I>) -> Vec<Vec<I>> {
    let mut reversed: Graph<I> = index_vec![Vec::new(); graph.len()];
    for (node, successors) in graph.iter_enumerated() {
        for &successor in successors {
            reversed[successor].push(node);
        }
    }
    let mut is_placed = index_vec![false; graph.len()];
    let mut components = Vec::new();
    for node in finishing_order(graph).into_iter().rev() {
        let component = visit_from(&reversed, vec![node], &mut is_placed);
        if !component.is_empty() {
            components.push(component);
        }
    }
    components.reverse();
    components
}

/// For each node, the number of its component.
pub fn component_numbers<I: Idx>(graph: &Graph<I>) -> IndexVec<I, usize> {
    numbered(&components(graph), graph.len())
}

/// The same, given the components of a graph of this size.
pub fn numbered<I: Idx>(components: &[Vec<I>], nodes: usize) -> IndexVec<I, usize> {
    let mut numbers = index_vec![0; nodes];
    for (number, component) in components.iter().enumerate() {
        for &member in component {
            numbers[member] = number;
        }
    }
    numbers
}

pub fn reachable<I: Idx>(graph: &Graph<I>, roots: Vec<I>) -> IndexVec<I, bool> {
    let mut is_reached = index_vec![false; graph.len()];
    visit_from(graph, roots, &mut is_reached);
    is_reached
}

/// Marks, and gives, the unmarked nodes that can be reached from `pending`.
fn visit_from<I: Idx>(
    graph: &Graph<I>,
    mut pending: Vec<I>,
    is_marked: &mut IndexVec<I, bool>,
) -> Vec<I> {
    let mut visited = Vec::new();
    while let Some(node) = pending.pop() {
        if !is_marked[node] {
            is_marked[node] = true;
            visited.push(node);
            pending.extend(&graph[node]);
        }
    }
    visited
}

fn finishing_order<I: Idx>(graph: &Graph<I>) -> Vec<I> {
    enum Task<I> {
        Enter(I),
        Finish(I),
    }
    let mut is_entered: IndexVec<I, bool> = index_vec![false; graph.len()];
    let mut tasks: Vec<Task<I>> = graph.indices().rev().map(Task::Enter).collect();
    let mut order = Vec::new();
    while let Some(task) = tasks.pop() {
        match task {
            Task::Enter(node) if is_entered[node] => {}
            Task::Enter(node) => {
                is_entered[node] = true;
                tasks.push(Task::Finish(node));
                tasks.extend(graph[node].iter().copied().map(Task::Enter));
            }
            Task::Finish(node) => order.push(node),
        }
    }
    order
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::ir::FunctionId;

    #[test]
    fn components_are_mutual_reachability_with_successors_first() {
        let mut random = fastrand::Rng::with_seed(1);
        for _ in 0..200 {
            let mut graph: Graph<FunctionId> = index_vec![Vec::new(); 9];
            for _ in 0..random.usize(..14) {
                graph.raw[random.usize(..9)].push(FunctionId::new(random.usize(..9)));
            }
            let components = components(&graph);
            let position = |node| components.iter().position(|it| it.contains(&node)).unwrap();
            let reaches = |from, to: FunctionId| reachable(&graph, vec![from])[to];
            for a in graph.indices() {
                for b in graph.indices() {
                    assert_eq!(position(a) == position(b), reaches(a, b) && reaches(b, a));
                    assert!(!reaches(a, b) || position(b) <= position(a));
                }
            }
        }
    }
}
