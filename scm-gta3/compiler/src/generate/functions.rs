//! Compiles the commands that pass values to a label: START_NEW_SCRIPT, CLEO_CALL and the Stories'
//! CALL. The language has no way to declare a function. Its inputs are just the first locals of the
//! scope that the label is in, so its *signature* is inferred from its first return and first call.

use std::collections::HashMap;

use scm_gta3_format::Game;
use scm_gta3_format::commands::{Accepts, Kind, Parameter};

use super::{Compiled, Generator};
use crate::error::CompileError;
use crate::lexer::{Token, TokenKind};
use crate::number::Number;
use crate::resolve::{Resolver, Term};
use crate::symbols::{Symbols, Type, VariableId, VariableSymbol};

/// The signature of a scope that has a CLEO_RETURN.
pub(super) struct Function {
    /// What its first CLEO_RETURN gives back.
    results: Vec<Value>,
    /// How many inputs its first call gave, once there has been one.
    input_count: Option<usize>,
}

/// What is known of a value that a function gives back.
#[derive(Clone, Copy)]
struct Value {
    value_type: Type,
    /// The variable that it is read from, unless it is a literal.
    variable: Option<VariableId>,
}

impl Value {
    fn of(term: &Term, resolver: &Resolver) -> Value {
        let variable = term.variable();
        let value_type = match (term.number(), variable) {
            (Some(Number::Float(_)), _) => Type::Float,
            (_, Some(typed)) => typed.value_type,
            _ if term.is_undeclared() && !resolver.is_built_in(term.token) => Type::Text8,
            _ => Type::Int,
        };
        Value {
            value_type,
            variable: variable.map(|typed| typed.id),
        }
    }

    fn is_text(self) -> bool {
        self.value_type.kind().is_text()
    }
}

/// Finds every function's results before any code is compiled, since a call may come first.
pub(super) fn find_all<'a>(
    symbols: &'a Symbols,
    resolver: &mut Resolver<'a>,
) -> HashMap<usize, Function> {
    let mut functions = HashMap::new();
    for (index, scope) in symbols.scopes.iter().enumerate() {
        let Some(tokens) = &scope.results else {
            continue;
        };

        resolver.scope = Some(scope);
        let value_of = |token| Value::of(&resolver.term(token), resolver);
        let function = Function {
            results: tokens.iter().map(value_of).collect(),
            input_count: None,
        };
        functions.insert(index, function);
    }
    resolver.scope = None;
    functions
}

impl<'a> Generator<'a> {
    /// `START_NEW_SCRIPT label inputs`. The label is the first of the `arguments`.
    pub(super) fn start_new_script(
        &mut self,
        name: &Token,
        arguments: &[Token],
        negated: bool,
    ) -> Compiled {
        let (label, inputs) = (&arguments[0], &arguments[1..]);
        let list = self.input_parameters(label, inputs)?;
        self.command_with_list(name, arguments, &list, negated)?;
        self.hand_over_inputs(label, inputs)
    }

    /// `CLEO_CALL label 0 inputs outputs`. The function's CLEO_RETURN says how many are outputs.
    pub(super) fn cleo_call(
        &mut self,
        name: &Token,
        label: &Token,
        passed: &[Token],
        negated: bool,
    ) -> Compiled {
        let scope = self.resolver.scope_at(label)?;
        let function = scope.and_then(|scope| self.functions.get(&scope));
        let results = function.map_or(Vec::new(), |function| function.results.clone());
        let output_count = results.len();

        // A function that gives text is at fault itself, and its callers need not be blamed too.
        let gives_text = results.iter().any(|result| result.is_text());
        if passed.len() < output_count && !gives_text {
            let message =
                format!("this function returns {output_count} values, and each needs a variable");
            return Err(label.error(message));
        }
        let (inputs, outputs) = passed.split_at(passed.len().saturating_sub(output_count));

        let mut list = self.input_parameters(label, inputs)?;
        let output = Parameter {
            accepts: Accepts::Variable,
            ..Parameter::of(Kind::Any)
        };
        list.resize(passed.len(), output);

        let mut arguments = vec![label.clone(), label.synthetic(inputs.len())];
        arguments.extend_from_slice(passed);
        self.command_with_list(name, &arguments, &list, negated)?;

        self.check_input_count(label, scope, inputs.len());
        self.hand_over_inputs(label, inputs)?;
        for (output, &result) in outputs.iter().zip(&results) {
            self.check_output(output, result);
        }
        Ok(())
    }

    fn check_input_count(&mut self, label: &Token, scope: Option<usize>, count: usize) {
        let Some(function) = scope.and_then(|scope| self.functions.get_mut(&scope)) else {
            let message = format!("{} is in no scope that has a CLEO_RETURN", label.text);
            return self.add_late_objection(label, message);
        };

        let first_count = *function.input_count.get_or_insert(count);
        if count != first_count {
            let message = format!(
                "the number of inputs is {count}, but the function's first call gives {first_count}"
            );
            self.add_objection(label, message);
        }
    }

    fn check_output(&mut self, output: &Token, result: Value) {
        let Some(target) = self.resolver.term(output).variable() else {
            return;
        };

        let (declared, given) = (target.value_type, result.value_type);
        if declared != given && !result.is_text() {
            self.add_objection(
                output,
                format!("this is {declared}, but the result is {given}"),
            );
        } else if let Err(message) = self.entities.hand_over(target.id, result.variable) {
            self.add_late_objection(output, message);
        }
    }

    /// `CLEO_RETURN 0 results`, which must be like those of the function's first return.
    pub(super) fn cleo_return(
        &mut self,
        name: &Token,
        count: &Token,
        results: &[Token],
        negated: bool,
    ) -> Compiled {
        let mut arguments = vec![count.synthetic(results.len())];
        arguments.extend_from_slice(results);
        self.command(name, &arguments, negated)?;

        if self.resolver.scope.is_none() {
            self.add_objection(name, "CLEO_RETURN belongs inside a function's `{ }` scope");
            return Ok(());
        }
        let scope = self.scope_extents.len() - 1;
        let Some(function) = self.functions.get(&scope) else {
            return Ok(());
        };

        for (token, first) in results.iter().zip(function.results.clone()) {
            let value = Value::of(&self.resolver.term(token), &self.resolver);
            let (given, wanted) = (value.value_type, first.value_type);
            if value.is_text() {
                let message = format!("{} is text, and a result must be a number", token.text);
                self.add_objection(token, message);
            } else if given != wanted && !first.is_text() {
                let message = format!("this is {given}, but the first CLEO_RETURN gives {wanted}");
                self.add_objection(token, message);
            } else if let (Some(first), Some(_)) = (first.variable, value.variable)
                && let Err(message) = self.entities.compare(first, value.variable)
            {
                self.add_late_objection(token, message);
            }
        }
        Ok(())
    }

    /// `CALL label inputs -> outputs`. The function's locals start where the caller's end.
    pub(super) fn stories_call(
        &mut self,
        name: &Token,
        label: &Token,
        passed: &[Token],
        negated: bool,
    ) -> Compiled {
        let is_arrow = |token: &Token| token.kind == TokenKind::Operator && token.text == "->";
        let mut halves = passed.splitn(2, is_arrow);
        let inputs = halves.next().unwrap_or_default();
        let outputs = halves.next().unwrap_or_default();

        // The results are the function's next locals after its inputs, and so have their types.
        let values = [inputs, outputs].concat();
        let mut list = self.input_parameters(label, &values)?;
        for output in &mut list[inputs.len()..] {
            output.accepts = Accepts::Variable;
        }

        let cells_in_use = self.resolver.scope.map_or(0, |scope| scope.next_cell);
        let mut arguments = vec![
            name.synthetic(inputs.len()),
            name.synthetic(outputs.len()),
            name.synthetic(cells_in_use),
            label.clone(),
        ];
        arguments.extend(values);
        self.command_with_list(name, &arguments, &list, negated)
    }

    /// The locals that the values which are passed to a label are copied into.
    fn receivers_at(&self, label: &Token) -> Result<&'a [VariableSymbol], CompileError> {
        Ok(match self.resolver.scope_at(label)? {
            Some(scope) => &self.symbols.scopes[scope].receivers,
            None => &[],
        })
    }

    /// Nothing is converted on the way, so the values must have those locals' types.
    fn input_parameters(
        &self,
        label: &Token,
        passed: &[Token],
    ) -> Result<Vec<Parameter>, CompileError> {
        let receivers = self.receivers_at(label)?;
        if let Some(extra) = passed.get(receivers.len()) {
            let message = format!(
                "too many arguments: the scope at {} has {} locals",
                label.text,
                receivers.len()
            );
            return Err(extra.error(message));
        }

        let mut parameters = Vec::new();
        for (token, local) in passed.iter().zip(receivers) {
            let kind = local.value_type.kind();
            if kind.is_text() && self.game != Game::ViceCityStories {
                return Err(token.error(format!("{} passes only integers and floats", self.game)));
            }
            parameters.push(Parameter::of(kind));
        }
        Ok(parameters)
    }

    /// Those locals take the entity types of the variables that are passed.
    fn hand_over_inputs(&mut self, label: &Token, inputs: &[Token]) -> Compiled {
        for (token, local) in inputs.iter().zip(self.receivers_at(label)?) {
            if let Some(input) = self.resolver.term(token).variable()
                && let Err(message) = self.entities.hand_over(local.id, Some(input.id))
            {
                self.add_late_objection(token, message);
            }
        }
        Ok(())
    }
}
