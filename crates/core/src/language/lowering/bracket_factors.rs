//! Takes two factors with no operator between them, and notes the second for the checker if it is
//! a bracket that may have been meant as a time: `I²(t - τ)`, `(S I)(t - τ)`, `I(q t)`, `β(2 t)`.

use super::expression::ExpressionLowering;
use super::unchecked::BracketFactor;
use crate::base::expr::{Expr, Op};
use crate::language::model::Located;
use crate::language::syntax::{Brackets, Expression, ExpressionKind as Kind, Infix};

/// A factor as it was written, and its node.
type Factor<'e> = (&'e Expression, Expr);

impl ExpressionLowering<'_> {
    pub(super) fn note_bracket(&mut self, (mut left, before): Factor, (mut right, expr): Factor) {
        if let Kind::Power { base, .. } = &right.kind {
            right = base;
        }
        if !matches!(right.kind, Kind::Bracketed(_)) {
            return;
        }
        let span = right.span;
        let is_attached =
            left.span.line == span.line && left.span.column + left.span.length == span.column;
        while let Kind::Prefix { operand, .. } = &left.kind {
            left = operand;
        }

        let inside = right.unbracketed();
        let (first, operator) = if let Kind::Chain { first, rest } = &inside.kind {
            (&**first, rest.first().map(|next| next.operator))
        } else {
            (inside, None)
        };
        let begins_with_time = matches!(first.kind, Kind::Time);
        let is_delay = begins_with_time && operator == Some(Infix::Subtract);
        if !is_attached && !is_delay {
            return;
        }

        let has_time = holds_time(inside);
        let mut is_like_time = begins_with_time;
        let mut argument_of = None;
        if let Kind::Symbol { name, brackets } = &left.kind
            && !matches!(brackets, Brackets::Now | Brackets::Start)
        {
            is_like_time = has_time;
            // (1 - u) is the usual factor.
            let is_share = matches!(first.kind, Kind::Number(1.0))
                && matches!(operator, Some(Infix::Add | Infix::Subtract));
            if (has_time || !is_share) && !inside.is_condition() {
                argument_of = self.model.scope.find(&name.spelling);
            }
        } else if matches!(left.kind, Kind::Power { .. }) {
            is_like_time = has_time || matches!(inside.kind, Kind::Number(0.0));
        }

        self.model.bracket_factors.push(BracketFactor {
            before,
            bracket: Located { expr, span },
            is_like_time,
            argument_of,
        });
    }
}

/// Whether `t` stands in an expression as it would in a time. Inside `cos`, `exp`, a table or a
/// condition it makes a factor instead.
fn holds_time(expression: &Expression) -> bool {
    let passes_time_on = matches!(
        expression.kind,
        Kind::Bracketed(_)
            | Kind::Prefix { .. }
            | Kind::Chain { .. }
            | Kind::Mod { .. }
            | Kind::If { .. }
            | Kind::Call {
                function: Op::Min | Op::Max | Op::Floor | Op::Abs,
                ..
            }
    );
    matches!(expression.kind, Kind::Time)
        || (passes_time_on && expression.operands().into_iter().any(holds_time))
}
