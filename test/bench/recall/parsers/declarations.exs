# Prints declarations as readWithProgram in parser.ts expects them.
defmodule Declarations do
  @functions ~w(def defp defmacro defmacrop defguard defguardp defdelegate defn defnp)a
  @naming ~w(type typep opaque callback macrocallback)a
  @reserved Map.keys(Module.reserved_attributes()) ++ ~w(shortdoc tag moduletag describetag fallback_to_any)a

  # Each is {module's line, line, kind, name}. A name counts once in a module, at its first clause or assignment.
  def of({keyword, meta, [name | rest]}, _) when keyword in [:defmodule, :defprotocol, :defimpl] do
    own =
      case name do
        {:__aliases__, at, parts} when keyword != :defimpl -> [{meta[:line], at[:line], keyword, List.last(parts)}]
        _ -> []
      end

    own ++ of(rest, meta[:line])
  end

  def of({keyword, _, [head | rest]}, module) when keyword in @functions, do: named(head, :function, module) ++ of(rest, module)

  def of({:@, _, [{attribute, _, [value]}]}, module) when attribute in @naming,
    do: named(value, "#{attribute} at #{:erlang.phash2(value)}", module)

  def of({:@, _, [{attribute, at, [value]}]}, module) when is_atom(attribute) and attribute not in @reserved,
    do: [{module, at[:line], :attribute, attribute} | of(value, module)]

  def of({keyword, _, [fields]}, module) when keyword in [:defstruct, :defexception] do
    for field <- List.wrap(with({:__block__, _, [list]} <- fields, do: list)),
        {:__block__, at, [name]} when is_atom(name) <- [with({key, _} <- field, do: key)],
        do: {module, at[:line], :field, name}
  end

  def of({call, _, arguments}, module), do: of(call, module) ++ of(arguments, module)
  def of({left, right}, module), do: of([left, right], module)
  def of(list, module) when is_list(list), do: Enum.flat_map(list, &of(&1, module))
  def of(_, _), do: []

  defp named({operator, _, [head, _]}, kind, module) when operator in [:when, :"::"], do: named(head, kind, module)
  defp named({name, at, _}, kind, module) when is_atom(name) and name != :unquote, do: [{module, at[:line], kind, name}]
  defp named(_, _, _), do: []
end

for line <- IO.stream(),
    path = String.trim(line),
    {:ok, tree} <- [Code.string_to_quoted(File.read!(path), warnings: false, literal_encoder: &{:ok, {:__block__, &2, [&1]}})] do
  IO.puts(path)

  for {_, line, kind, name} <- tree |> Declarations.of(0) |> Enum.uniq_by(&Tuple.delete_at(&1, 1)),
      do: IO.puts("\t#{line - 1}\t#{hd(String.split("#{kind}"))}\t#{name}")
end
