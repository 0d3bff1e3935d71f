//! JavaScript's operators on primitive values.

use std::cmp::Ordering;

use oxc_ast::ast::{BinaryOperator, UnaryOperator};
use oxc_ecmascript::ToInt32;

use super::Constant;

pub fn unary(operator: UnaryOperator, operand: &Constant) -> Option<Constant> {
    Some(match operator {
        UnaryOperator::LogicalNot => Constant::Boolean(!operand.is_truthy()),
        UnaryOperator::UnaryPlus => Constant::Number(operand.to_number()?),
        UnaryOperator::UnaryNegation => Constant::Number(-operand.to_number()?),
        UnaryOperator::BitwiseNot => Constant::Number((!operand.to_number()?.to_int_32()).into()),
        UnaryOperator::Void => Constant::Undefined,
        UnaryOperator::Typeof => Constant::String(operand.type_name().to_owned()),
        UnaryOperator::Delete => return None,
    })
}

pub fn binary(operator: BinaryOperator, left: Constant, right: &Constant) -> Option<Constant> {
    use BinaryOperator as Op;
    if left.is_object() || right.is_object() {
        return None;
    }
    let is_string = |value: &Constant| matches!(value, Constant::String(_));
    let ordered = |accepts: fn(Ordering) -> bool| {
        Some(Constant::Boolean(compare(&left, right)?.is_some_and(accepts)))
    };
    match operator {
        Op::Addition if is_string(&left) || is_string(right) => {
            Some(Constant::String(left.to_text() + &right.to_text()))
        }
        Op::StrictEquality => Some(Constant::Boolean(left == *right)),
        Op::StrictInequality => Some(Constant::Boolean(left != *right)),
        Op::Equality | Op::Inequality => {
            let is_equal = match left.is_nullish() || right.is_nullish() {
                true => left.is_nullish() == right.is_nullish(),
                false => compare(&left, right)? == Some(Ordering::Equal),
            };
            Some(Constant::Boolean(is_equal == (operator == Op::Equality)))
        }
        Op::LessThan => ordered(Ordering::is_lt),
        Op::LessEqualThan => ordered(Ordering::is_le),
        Op::GreaterThan => ordered(Ordering::is_gt),
        Op::GreaterEqualThan => ordered(Ordering::is_ge),
        _ => arithmetic(operator, left.to_number()?, right.to_number()?).map(Constant::Number),
    }
}

/// The inner `None` is the answer for `NaN`.
fn compare(left: &Constant, right: &Constant) -> Option<Option<Ordering>> {
    match (left, right) {
        (Constant::String(left), Constant::String(right)) => {
            Some(Some(left.encode_utf16().cmp(right.encode_utf16())))
        }
        _ => Some(left.to_number()?.partial_cmp(&right.to_number()?)),
    }
}

fn arithmetic(operator: BinaryOperator, left: f64, right: f64) -> Option<f64> {
    use BinaryOperator as Op;
    let (bits, other) = (left.to_int_32(), right.to_int_32());
    Some(match operator {
        Op::Addition => left + right,
        Op::Subtraction => left - right,
        Op::Multiplication => left * right,
        Op::Division => left / right,
        Op::Remainder => left % right,
        // Engines round other powers differently.
        Op::Exponential if left == f64::from(bits) && bits != 0 && right == f64::from(other) => {
            bits.checked_pow(other.try_into().ok()?)?.into()
        }
        Op::BitwiseAnd => (bits & other).into(),
        Op::BitwiseOR => (bits | other).into(),
        Op::BitwiseXOR => (bits ^ other).into(),
        Op::ShiftLeft => bits.wrapping_shl(other as u32).into(),
        Op::ShiftRight => bits.wrapping_shr(other as u32).into(),
        Op::ShiftRightZeroFill => (bits as u32).wrapping_shr(other as u32).into(),
        _ => return None,
    })
}
