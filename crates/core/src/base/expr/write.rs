//! A formula written back in the model language.

use super::{Expr, Graph, Node, Op, Var};

enum Piece {
    Text(&'static str),
    /// A formula, and the loosest binding that needs no brackets there.
    Formula(Expr, u8),
}

impl Graph {
    /// `root` as text, cut off with an ellipsis after about `most` bytes.
    pub fn write(&self, root: Expr, name: &dyn Fn(Var) -> String, most: usize) -> String {
        use Piece::{Formula, Text};
        let mut text = String::new();
        let mut pending = vec![Formula(root, 0)];
        while let Some(piece) = pending.pop() {
            if text.len() > most {
                return text + "…";
            }
            let (op, a, b, context) = match piece {
                Text(piece) => {
                    text.push_str(piece);
                    continue;
                }
                Formula(expr, context) => match self.node(expr) {
                    Node::Apply(op, a, b) => (op, a, b, context),
                    Node::Number(bits) => {
                        let digits = format!("{:?}", f64::from_bits(bits));
                        text.push_str(digits.strip_suffix(".0").unwrap_or(&digits));
                        continue;
                    }
                    Node::Var(var) => {
                        text.push_str(&name(var));
                        continue;
                    }
                },
            };
            let (binding, pieces) = match op {
                Op::Add => (0, vec![Formula(a, 0), Text(" + "), Formula(b, 0)]),
                Op::Sub => (0, vec![Formula(a, 0), Text(" - "), Formula(b, 1)]),
                Op::Neg => (0, vec![Text("-"), Formula(a, 1)]),
                Op::Div => (1, vec![Formula(a, 1), Text("/"), Formula(b, 3)]),
                Op::Mul => (
                    2,
                    vec![
                        Formula(a, 2),
                        Text(if self.leads_with_number(b) {
                            " * "
                        } else {
                            " "
                        }),
                        Formula(b, 2),
                    ],
                ),
                Op::Pow => (3, vec![Formula(a, 4), Text("^"), Formula(b, 4)]),
                Op::Min | Op::Max => (
                    4,
                    vec![
                        Text(op.name()),
                        Text("("),
                        Formula(a, 0),
                        Text(", "),
                        Formula(b, 0),
                        Text(")"),
                    ],
                ),
                _ => (
                    4,
                    vec![Text(op.name()), Text("("), Formula(a, 0), Text(")")],
                ),
            };
            if binding < context {
                text.push('(');
                pending.push(Text(")"));
            }
            pending.extend(pieces.into_iter().rev());
        }
        text
    }

    fn leads_with_number(&self, mut expr: Expr) -> bool {
        while let Node::Apply(Op::Mul | Op::Pow, first, _) = self.node(expr) {
            expr = first;
        }
        self.literal(expr).is_some()
    }
}
